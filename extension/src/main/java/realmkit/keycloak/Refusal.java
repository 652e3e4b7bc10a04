package realmkit.keycloak;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import org.keycloak.forms.login.LoginFormsProvider;
import org.keycloak.models.KeycloakSession;
import org.keycloak.policy.PolicyError;
import org.keycloak.services.Urls;
import org.keycloak.theme.Theme;

/** Turns unmet rules into the one error that the server can pass to a login page or an Admin API client. */
final class Refusal {
    private static final String LIST = "invalidPasswordRulesMessage";
    /** The list's text is translated, so this key is how a program can tell that a password was used before. */
    private static final String LIST_WITH_HISTORY = "invalidPasswordHistoryRulesMessage";
    private static final String HISTORY = "invalidPasswordHistoryMessage";
    private static final String LIST_SCRIPT = "js/realmkit-unmet-rules.js";

    private Refusal() {
    }

    /** Keeps the rule's own message key. */
    static PolicyError single(KeycloakSession session, PolicyError unmet) {
        return isForPage(session) ? Wording.withoutMarkup(unmet) : unmet;
    }

    /** Null where nothing is unmet. */
    static PolicyError listing(KeycloakSession session, Candidate candidate, List<PolicyError> unmet) {
        if (unmet.isEmpty()) {
            return null;
        }
        try {
            Theme theme = session.theme().getTheme(Theme.Type.LOGIN);
            Locale locale = session.getContext().resolveLocale(candidate.user());
            Wording wording = new Wording(theme.getEnhancedMessages(candidate.realm(), locale), locale);
            if (isForPage(session)) {
                addListScript(session, theme);
            }
            boolean reused = unmet.stream().anyMatch(error -> HISTORY.equals(error.getMessage()));
            return new PolicyError(reused ? LIST_WITH_HISTORY : LIST,
                    wording.list(unmet.stream().map(error -> single(session, error)).toList()));
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read the login theme's messages", e);
        }
    }

    private static boolean isForPage(KeycloakSession session) {
        return Logins.inProgress(session).isPresent();
    }

    /** Newer stock themes print a message as plain text, so only a script can give each rule its own line. */
    private static void addListScript(KeycloakSession session, Theme theme) {
        String resources = Urls.themeRoot(session.getContext().getUri().getBaseUri()).getPath();
        session.getProvider(LoginFormsProvider.class)
                .addScript(String.join("/", resources, "login", theme.getName(), LIST_SCRIPT));
    }
}
