---
# The file's header names options of the module; a cell with several groups or roles separates them with commas.
# The new users have no password: they choose one through "Forgot password?", or get one from reset-password.yml.
- name: Onboard staff from a spreadsheet
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop
    csv_file: "{{ playbook_dir }}/new-staff.csv"
  tasks:
    # With community.general installed, its read_csv module does the same.
    - name: Read the file
      ansible.builtin.command:
        argv:
          - "{{ ansible_playbook_python }}"
          - -c
          - |
            import csv, json, sys
            with open(sys.argv[1], encoding="utf-8-sig", newline="") as file:
                delimiter = max(",;\t", key=file.readline().count)
                file.seek(0)
                rows = csv.DictReader(file, delimiter=delimiter)
                filled = ({name.strip(): cell.strip() for name, cell in row.items() if cell} for row in rows)
                print(json.dumps([row for row in filled if row]))
          - "{{ csv_file }}"
      register: rows
      changed_when: false
      check_mode: false

    - name: Create them all in one task
      realmkit.keycloak.user:
        realm: "{{ realm }}"
        users: "{{ rows.stdout | from_json | map('combine', {'enabled': true}) | list }}"
