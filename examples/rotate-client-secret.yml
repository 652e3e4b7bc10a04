---
# Replaces a service's secret without an outage, with two clients that take turns. See docs/guides/client-secret-rotation.md.
#   ansible-playbook examples/rotate-client-secret.yml -e @secrets.yml -e stage=prepare    and later stage=retire
- name: Rotate the secret of the billing service
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop
    old_client: billing-a # Swap these two for the next rotation.
    new_client: billing-b
  tasks:
    - name: Check the stage
      ansible.builtin.assert:
        that:
          - stage | default('') in ['prepare', 'retire']
          - old_client != new_client
        fail_msg: Set stage to prepare or retire, and name two different clients.
        quiet: true

    # Both stages run this, so the old client is never disabled before the new one works.
    - name: Enable the other client, with the new secret
      realmkit.keycloak.client:
        realm: "{{ realm }}"
        client_id: "{{ new_client }}"
        enabled: true
        public_client: false
        secret: "{{ new_secret }}"
        service_accounts_enabled: true
        standard_flow_enabled: false
        direct_access_grants_enabled: false
        service_account_roles:
          realm_roles: [clerk]
        # Fails instead of replacing the secret of a client that is enabled, and so may be in use.
        refuse_risks: [locks_out]

    - name: Disable the old client
      when: stage == 'retire'
      realmkit.keycloak.client:
        realm: "{{ realm }}"
        client_id: "{{ old_client }}"
        must_exist: true
        enabled: false
