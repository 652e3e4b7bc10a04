---
# NEW_PASSWORD=... ansible-playbook examples/reset-password.yml -e account=mira
- name: Reset a forgotten password
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop
    lost_phone: false
  tasks:
    - name: Set a password that works for choosing a new one
      realmkit.keycloak.user:
        realm: "{{ realm }}"
        username: "{{ account }}"
        must_exist: true
        update_password: always
        end_sessions: true
        credentials:
          - type: password
            value: "{{ lookup('ansible.builtin.env', 'NEW_PASSWORD') }}"
            temporary: true

    - name: Forget the user's one-time code devices
      realmkit.keycloak.user:
        realm: "{{ realm }}"
        username: "{{ account }}"
        must_exist: true
        credentials:
          - type: otp
            state: absent
      when: lost_phone | bool
