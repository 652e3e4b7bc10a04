---
clients:
  - clientId: newsletter
    publicClient: true
    redirectUris: [https://news.example.org/*]
groups:
  - name: teams
    subGroups:
      - name: marketing
        # The role is the analytics team's. Referring to it is fine.
        clientRoles:
          reports: [read]
