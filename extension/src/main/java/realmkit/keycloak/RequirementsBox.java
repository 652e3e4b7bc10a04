package realmkit.keycloak;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Collectors;
import org.keycloak.models.RealmModel;
import org.keycloak.theme.Theme;

/**
 * A person's requirements as HTML. Keycloak has many more languages than the extension: for those, a requirement is the
 * server's own refusal without its opening words. {@code fallback} holds the messages that such a language inherits.
 */
record RequirementsBox(Wording wording, Properties fallback) {
    private static final Requirement TITLE = new Requirement("passwordRequirementsTitle", "passwordNew", List.of());
    /** Each of the extension's message files names its language here. */
    private static final String LANGUAGE = "passwordRequirementsLanguage";
    /** Such as "Invalid password: ", which a few languages end with a comma or a full stop. */
    private static final String OPENING_WORDS = "^[^\\d:：.,]+[:：.,]\\s*(?=\\S)";

    static RequirementsBox in(Locale locale, Theme theme, RealmModel realm) throws IOException {
        Properties messages = theme.getEnhancedMessages(realm, locale);
        Locale written = Locale.forLanguageTag(messages.getProperty(LANGUAGE, "en"));
        boolean isTranslated = written.getLanguage().equals(locale.getLanguage());
        return new RequirementsBox(new Wording(messages, locale),
                isTranslated ? new Properties() : theme.getEnhancedMessages(realm, written));
    }

    /** The stock themes style an alert by {@code alertClass}; the inline styles undo its grid and their list reset. */
    String html(List<Requirement> requirements, String alertClass) {
        String items = requirements.stream()
                .map(requirement -> "<li>" + escape(say(requirement)) + "</li>")
                .collect(Collectors.joining());
        return """
                <div id="realmkit-password-requirements" class="%s pf-m-info" style="display: block">
                <strong>%s</strong>
                <ul style="list-style: disc; margin: 0; padding-inline-start: 1.25em; overflow-wrap: anywhere">%s</ul>
                </div>
                """.formatted(escape(alertClass), escape(say(TITLE)), items);
    }

    String say(Requirement requirement) {
        String key = requirement.key();
        boolean isInherited = Objects.equals(wording.messages().getProperty(key), fallback.getProperty(key));
        if (!isInherited || requirement.refusalKey() == null) {
            return wording.sentence(requirement.under(key));
        }
        return wording.sentence(requirement.under(requirement.refusalKey())).replaceFirst(OPENING_WORDS, "");
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("\"", "&quot;");
    }
}
