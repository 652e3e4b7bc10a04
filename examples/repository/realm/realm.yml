---
enabled: true
displayName: Shop ($(stage))
accessTokenLifespan: $(token_seconds:-300)
roles:
  realm:
    - name: customer
