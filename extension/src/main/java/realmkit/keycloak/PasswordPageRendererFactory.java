package realmkit.keycloak;

import org.keycloak.models.KeycloakSession;
import org.keycloak.theme.freemarker.FreeMarkerProvider;
import org.keycloak.theme.freemarker.FreeMarkerProviderFactory;

/** Makes {@link PasswordPageRenderer} the server's renderer of templates. */
public final class PasswordPageRendererFactory extends StatelessFactory<FreeMarkerProvider>
        implements FreeMarkerProviderFactory {

    @Override
    public FreeMarkerProvider create(KeycloakSession session) {
        return new PasswordPageRenderer(session);
    }

    @Override
    public String getId() {
        return "realmkit";
    }

    /** Any positive order outranks the built-in renderer, without a server option. */
    @Override
    public int order() {
        return 1;
    }
}
