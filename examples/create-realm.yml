---
# The collection manages what is in a realm, so the demo makes its realm through the Admin API.
- name: Create the example realm
  hosts: localhost
  gather_facts: false
  vars:
    server: "{{ lookup('ansible.builtin.env', 'KEYCLOAK_URL') }}"
  tasks:
    - name: Log in
      ansible.builtin.uri:
        url: "{{ server }}/realms/master/protocol/openid-connect/token"
        method: POST
        use_proxy: false
        body_format: form-urlencoded
        body:
          grant_type: password
          client_id: admin-cli
          username: "{{ lookup('ansible.builtin.env', 'KEYCLOAK_USER') }}"
          password: "{{ lookup('ansible.builtin.env', 'KEYCLOAK_PASSWORD') }}"
      register: login
      no_log: true

    - name: Import the realm, unless it exists
      ansible.builtin.uri:
        url: "{{ server }}/admin/realms"
        method: POST
        use_proxy: false
        timeout: 120
        headers:
          Authorization: Bearer {{ login.json.access_token }}
        body_format: json
        body: "{{ lookup('ansible.builtin.file', 'shop-realm.json') }}"
        status_code: [201, 409]
      register: created
      changed_when: created.status == 201
