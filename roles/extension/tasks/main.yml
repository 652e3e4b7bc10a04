---
- name: Look for the providers folder
  ansible.builtin.stat:
    path: "{{ _extension_providers }}"
    follow: true
  register: _extension_folder

# In check mode an earlier task may be the one that installs Keycloak.
- name: Refuse a folder that holds no Keycloak server
  ansible.builtin.fail:
    msg: >-
      {{ _extension_providers }} is not a folder. Set extension_keycloak_home to the folder
      that holds Keycloak's bin and providers.
  when: not (_extension_folder.stat.isdir | default(false)) and not ansible_check_mode

- name: Build the JAR that a git install lacks
  ansible.builtin.include_tasks: build.yml
  when: extension_jar is not defined and _extension_own_jar is not file

- name: Copy the JAR into the providers folder
  ansible.builtin.copy:
    src: "{{ extension_jar | default(_extension_own_jar) }}"
    dest: "{{ _extension_providers }}/{{ _extension_name }}"
    owner: "{{ extension_owner | default(omit) }}"
    group: "{{ extension_group | default(omit) }}"
    mode: "0644"
  register: _extension_copy

- name: Find out whether a rebuild is due
  ansible.builtin.import_tasks: report.yml
