package realmkit.keycloak;

import org.keycloak.models.KeycloakSession;
import org.keycloak.policy.PasswordPolicyProvider;

/** The rule {@code minimumPasswordLifetime(DAYS)}, for a realm or a group. */
public final class MinimumLifetimeFactory extends RuleFactory {
    static final String ID = "minimumPasswordLifetime";
    static final int DEFAULT_DAYS = 1;

    public MinimumLifetimeFactory() {
        super(ID, "Minimum Password Lifetime (Days)", PasswordPolicyProvider.INT_CONFIG_TYPE,
                String.valueOf(DEFAULT_DAYS));
    }

    @Override
    public PasswordPolicyProvider create(KeycloakSession session) {
        return new MinimumLifetime(session);
    }
}
