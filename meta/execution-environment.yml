---
# Tells ansible-builder what an execution environment needs for this collection.
version: 1
dependencies:
  system: bindep.txt
