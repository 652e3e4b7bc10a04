package realmkit.keycloak;

import java.util.Optional;
import org.keycloak.models.KeycloakSession;
import org.keycloak.sessions.AuthenticationSessionModel;

/** Tells a person on the login pages from a caller of the Admin API. */
final class Logins {
    private Logins() {
    }

    /** The server also makes up an authentication session to check a service account's token, but with no action. */
    static Optional<AuthenticationSessionModel> inProgress(KeycloakSession session) {
        return Optional.ofNullable(session.getContext().getAuthenticationSession())
                .filter(login -> login.getAction() != null);
    }
}
