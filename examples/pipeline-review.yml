---
- name: Plan a realm's changes, with an account that may only view it
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop
    file: "{{ playbook_dir }}/shop.yml"
    secrets: {}
    plan_folder: "{{ playbook_dir }}"
  tasks:
    - name: Compare the realm with the definition
      realmkit.keycloak.realm_config:
        realm: "{{ realm }}"
        definition_files: ["{{ file }}"]
        variables: "{{ secrets }}"
        exact: true
        prune: true
      check_mode: true
      diff: true
      register: review

    - name: Save the plan as a comment
      ansible.builtin.copy:
        content: "{{ review.plan_markdown }}"
        dest: "{{ plan_folder }}/plan.md"
        mode: "0644"

    - name: Save the plan's id for the job that applies it
      ansible.builtin.copy:
        content: "{{ review.plan_id }}"
        dest: "{{ plan_folder }}/plan.id"
        mode: "0644"
