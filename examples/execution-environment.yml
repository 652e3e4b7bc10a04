---
# In a clone, after 'npm run dist':  ansible-builder build -f examples/execution-environment.yml
version: 3
images:
  base_image:
    name: rockylinux/rockylinux:9
dependencies:
  python_interpreter:
    package_system: python3.12
    python_path: /usr/bin/python3.12
  ansible_core:
    package_pip: ansible-core
  ansible_runner:
    package_pip: ansible-runner
  galaxy:
    collections:
      - name: collections/realmkit-keycloak-0.3.0.tar.gz
        type: file
additional_build_files:
  - src: ../dist/realmkit-keycloak-0.3.0.tar.gz
    dest: collections
additional_build_steps:
  # The collection's bindep.txt asks for nodejs, which is version 16 here unless another stream is enabled.
  append_base:
    - RUN $PKGMGR module enable -y nodejs:22
