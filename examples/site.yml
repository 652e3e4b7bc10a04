---
# The demo's playbook. The connection comes from KEYCLOAK_URL, KEYCLOAK_USER and KEYCLOAK_PASSWORD.
- name: Login flows
  ansible.builtin.import_playbook: flows.yml
  tags: [flows]

- name: Password rules
  ansible.builtin.import_playbook: passwords.yml
  tags: [passwords]

- name: Users
  ansible.builtin.import_playbook: users.yml
  tags: [users]

- name: Client authorization
  ansible.builtin.import_playbook: authz.yml
  tags: [authz]

- name: Help desk
  ansible.builtin.import_playbook: help-desk.yml
  tags: [help_desk]
