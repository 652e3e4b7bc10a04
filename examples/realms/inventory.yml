---
# A host per realm. None is a machine: each runs on the controller, and Ansible's forks work on several at once.
realms:
  vars:
    ansible_connection: local
    realm: "{{ inventory_hostname }}"
    # A host or group may set its own, for realms on several servers.
    keycloak_url: "{{ lookup('ansible.builtin.env', 'KEYCLOAK_URL') }}"
    otp_requirement: DISABLED
  hosts:
    shop:
    partners:
    staff:
      otp_requirement: REQUIRED
