# The rule that shows a person's password requirements, as release 0.2.0 stored it. Do not edit.
task: {rules: {length: 12, digits: 2, show_password_requirements: true}}
stored: {passwordPolicy: length(12) and digits(2) and showPasswordRequirements}
gathered: {rules: {length: 12, digits: 2, show_password_requirements: true}, exclusive: true}
