package realmkit.keycloak;

import org.keycloak.models.KeycloakSession;
import org.keycloak.policy.PasswordPolicyManagerProvider;
import org.keycloak.policy.PasswordPolicyManagerProviderFactory;

/** Makes {@link ListingPolicyManager} the server's password policy manager. */
public final class ListingPolicyManagerFactory extends StatelessFactory<PasswordPolicyManagerProvider>
        implements PasswordPolicyManagerProviderFactory {

    @Override
    public PasswordPolicyManagerProvider create(KeycloakSession session) {
        return new ListingPolicyManager(session);
    }

    @Override
    public String getId() {
        return "realmkit";
    }

    /** Any positive order outranks the built-in manager, without a server option. */
    @Override
    public int order() {
        return 1;
    }
}
