package realmkit.keycloak;

import org.keycloak.models.KeycloakSession;
import org.keycloak.policy.PasswordPolicyProvider;

/** The realm rule {@code groupPasswordPolicy(ATTRIBUTE)}. */
public final class GroupPolicyFactory extends RuleFactory {
    static final String ID = "groupPasswordPolicy";
    static final String DEFAULT_ATTRIBUTE = "passwordPolicy";

    public GroupPolicyFactory() {
        super(ID, "Group Policy", PasswordPolicyProvider.STRING_CONFIG_TYPE, DEFAULT_ATTRIBUTE);
    }

    @Override
    public PasswordPolicyProvider create(KeycloakSession session) {
        return new GroupPolicy(session);
    }
}
