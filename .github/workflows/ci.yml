---
# Untried: the project has no hosted repository yet, so this workflow has never run.
name: CI (untried)

"on":
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      # .ci/run calls apt-get without sudo, so it runs as root, in Debian, which has Java 17 and a Chromium that is no snap.
      # A job's own `container:` would get the runner's Docker socket, and the tests would start Keycloak out of their reach.
      - name: Lint and test
        run: |
          docker run --rm --init --env CI --env LANG=C.UTF-8 --env DEBIAN_FRONTEND=noninteractive \
            --volume "$PWD:/checkout:ro" node:20-bookworm bash -ec '
              apt-get update -qq
              apt-get install -y -qq --no-install-recommends openjdk-17-jdk-headless maven python3-venv
              cp -R /checkout /project
              /project/.ci/run
            '
