---
# Change the secret and run this again: the password follows. So it does when someone has changed it in Keycloak.
#   From Ansible Vault:    ansible-playbook examples/rotate-password.yml -e @secrets.yml --ask-vault-pass
#   From the environment:  REPORTS_PASSWORD=... PASSWORD_KEY=... ansible-playbook examples/rotate-password.yml
# Make the key once, with `openssl rand -hex 32`, and keep it.
- name: Rotate the password of a technical user
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop
  tasks:
    - name: Keep the password equal to the secret
      realmkit.keycloak.user:
        realm: "{{ realm }}"
        username: reports
        email: reports@example.org
        first_name: Nightly
        last_name: Reports
        enabled: true
        update_password: on_change
        password_key: "{{ vault_password_key | default(lookup('ansible.builtin.env', 'PASSWORD_KEY')) }}"
        credentials:
          - type: password
            value: "{{ vault_reports_password | default(lookup('ansible.builtin.env', 'REPORTS_PASSWORD')) }}"
