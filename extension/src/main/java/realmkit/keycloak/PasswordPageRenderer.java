package realmkit.keycloak;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.keycloak.forms.login.freemarker.model.PasswordPoliciesBean;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.keycloak.theme.FreeMarkerException;
import org.keycloak.theme.Theme;
import org.keycloak.theme.freemarker.FreeMarkerProvider;

/**
 * The server's own renderer of templates, except that it tells the pages for choosing a password of the person's rules.
 * Stepping in here leaves the login forms and the Update Password action free for other extensions to replace.
 */
final class PasswordPageRenderer implements FreeMarkerProvider {
    private static final String UPDATE_PAGE = "login-update-password.ftl";
    private static final String REGISTRATION_PAGE = "register.ftl";
    private static final Pattern UPDATE_FORM = Pattern.compile("<form\\s[^>]*?id=[\"']kc-passwd-update-form[\"']");

    private final KeycloakSession session;

    PasswordPageRenderer(KeycloakSession session) {
        this.session = session;
    }

    @Override
    public String processTemplate(Object data, String templateName, Theme theme) throws FreeMarkerException {
        FreeMarkerProvider server = session.getProvider(FreeMarkerProvider.class, "default");
        Candidate person = personAt(templateName);
        if (person == null || !(data instanceof Map<?, ?> given)) {
            return server.processTemplate(data, templateName, theme);
        }
        PersonalRules rules = PersonalRules.of(session, person);
        Map<Object, Object> attributes = new HashMap<>(given);
        if (!rules.ofGroups().usable().isEmpty()) {
            // The stock theme checks a password against these while it is typed, and would name the realm's laxer rule.
            attributes.put("passwordPolicies", new PasswordPoliciesBean(rules.strictestCounts(session)));
        }
        String page = server.processTemplate(attributes, templateName, theme);
        return rules.ids().contains(ShowPasswordRequirementsFactory.ID)
                ? withRequirements(page, Requirement.listFor(rules), person, theme)
                : page;
    }

    /** Null on other pages, and in a realm without the rules that concern these. */
    private Candidate personAt(String templateName) {
        boolean registers = REGISTRATION_PAGE.equals(templateName);
        RealmModel realm = registers || UPDATE_PAGE.equals(templateName) ? session.getContext().getRealm() : null;
        Set<String> ids = realm == null ? Set.of() : realm.getPasswordPolicy().getPolicies();
        if (!ids.contains(GroupPolicyFactory.ID) && !ids.contains(ShowPasswordRequirementsFactory.ID)) {
            return null;
        }
        if (registers) {
            return Candidate.atRegistration(realm, null, null);
        }
        AuthenticationSessionModel login = session.getContext().getAuthenticationSession();
        UserModel user = login == null ? null : login.getAuthenticatedUser();
        return user == null ? null : Candidate.ofUser(realm, user, null);
    }

    private String withRequirements(String page, List<Requirement> requirements, Candidate person, Theme theme)
            throws FreeMarkerException {
        Matcher form = UPDATE_FORM.matcher(page);
        if (requirements.isEmpty() || !form.find()) {
            return page;
        }
        try {
            Locale locale = session.getContext().resolveLocale(person.user());
            String box = RequirementsBox.in(locale, theme, person.realm())
                    .html(requirements, theme.getProperties().getProperty("kcAlertClass", ""));
            return page.substring(0, form.start()) + box + page.substring(form.start());
        } catch (IOException e) {
            throw new FreeMarkerException("Cannot read the login theme's messages", e);
        }
    }

    @Override
    public void close() {
    }
}
