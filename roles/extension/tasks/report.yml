---
- name: Read the age of the JAR and of the server's last build
  ansible.builtin.stat:
    path: "{{ item }}"
    follow: true
    get_checksum: false
  loop:
    - "{{ _extension_providers }}/{{ _extension_name }}"
    - "{{ _extension_build_record }}"
  register: _extension_files

- name: Look for the JAR in the server's last build
  ansible.builtin.command:
    argv: [grep, -qF, "{{ _extension_name }}", "{{ _extension_build_record }}"]
  check_mode: false
  changed_when: false
  failed_when: false
  register: _extension_in_build

- name: Set extension_rebuild_due
  vars:
    _extension_times: "{{ _extension_files.results | map(attribute='stat.mtime', default=0) | list }}"
  ansible.builtin.set_fact:
    extension_rebuild_due: >-
      {{ (ansible_check_mode and _extension_copy is changed)
         or _extension_in_build.rc != 0
         or _extension_times[0] > _extension_times[1] }}

- name: Report whether a rebuild and restart are due
  ansible.builtin.debug:
    msg: >-
      {{ 'A rebuild and restart are due: run ' ~ extension_keycloak_home ~ '/bin/kc.sh build, then restart Keycloak.'
         if extension_rebuild_due else 'No rebuild is due: the server was built with this JAR.' }}
