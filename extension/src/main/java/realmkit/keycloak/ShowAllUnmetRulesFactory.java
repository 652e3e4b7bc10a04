package realmkit.keycloak;

import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.policy.PasswordPolicyProvider;
import org.keycloak.policy.PolicyError;

/** The realm rule {@code showAllUnmetRules}: a switch for {@link ListingPolicyManager} that refuses nothing. */
public final class ShowAllUnmetRulesFactory extends RuleFactory implements PasswordPolicyProvider {
    static final String ID = "showAllUnmetRules";

    public ShowAllUnmetRulesFactory() {
        super(ID, "Show All Unmet Rules", null, null);
    }

    @Override
    public PasswordPolicyProvider create(KeycloakSession session) {
        return this;
    }

    @Override
    public PolicyError validate(RealmModel realm, UserModel user, String password) {
        return null;
    }

    @Override
    public PolicyError validate(String username, String password) {
        return null;
    }

    @Override
    public Object parseConfig(String value) {
        return null;
    }
}
