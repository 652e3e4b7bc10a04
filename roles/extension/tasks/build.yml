---
# This touches only the controller's copy of the collection, so it runs in check mode too and is no change.
- name: Build the JAR with Maven on the controller, once
  ansible.builtin.command:
    argv: [mvn, --batch-mode, --quiet, -Dstyle.color=never, -Dmaven.test.skip=true, package]
    chdir: "{{ role_path }}/../../extension"
    creates: "{{ _extension_own_jar }}"
  delegate_to: localhost
  become: false
  throttle: 1
  check_mode: false
  changed_when: false
  failed_when: false
  register: _extension_maven

- name: Explain a failed build
  ansible.builtin.fail:
    msg: >-
      This copy of realmkit.keycloak has no {{ _extension_name }}, and building it failed.
      Install a JDK (17 or later) and Maven on the controller, or install the collection from its archive,
      or set extension_jar to a JAR built elsewhere.
      The build said: {{ _extension_maven.stdout | default('') }} {{ _extension_maven.stderr | default('') }}
      {{ _extension_maven.msg | default('') }}
  when: _extension_maven.rc | default(1) != 0
