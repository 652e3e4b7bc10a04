---
# NEW_PASSWORD=... ansible-playbook examples/reset-password.yml -e account=mira
- name: Reset a forgotten password
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop
    lost_phone: false
  tasks:
    - name: Look the user up, so that a typo creates nobody
      realmkit.keycloak.user:
        realm: "{{ realm }}"
        username: "{{ account }}"
        state: gathered
      register: found
      failed_when: found is failed or found.gathered.id is not defined

    - name: Set a password that works for choosing a new one
      realmkit.keycloak.user:
        realm: "{{ realm }}"
        id: "{{ found.gathered.id }}"
        update_password: always
        credentials:
          - type: password
            value: "{{ lookup('ansible.builtin.env', 'NEW_PASSWORD') }}"
            temporary: true

    - name: Forget the user's one-time code devices
      realmkit.keycloak.user:
        realm: "{{ realm }}"
        id: "{{ found.gathered.id }}"
        credentials:
          - type: otp
            state: absent
      when: lost_phone | bool
