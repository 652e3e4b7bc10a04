---
clients:
  - clientId: reports
    publicClient: true
    redirectUris: [https://reports.example.org/*]
roles:
  client:
    reports:
      - name: read
groups:
  - name: teams
    subGroups:
      - name: analytics
        clientRoles:
          reports: [read]
