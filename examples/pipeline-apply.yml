---
- name: Apply the plan that pipeline-review.yml made, and no other
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop
    file: "{{ playbook_dir }}/shop.yml"
    secrets: {}
  tasks:
    # plan_id has no default, so that the task cannot run without an approval.
    - name: Apply the definition if its plan is the approved one
      realmkit.keycloak.realm_config:
        realm: "{{ realm }}"
        definition_files: ["{{ file }}"]
        variables: "{{ secrets }}"
        exact: true
        prune: true
        approved_plan_id: "{{ plan_id }}"
