package realmkit.keycloak;

import java.time.Duration;
import java.util.OptionalInt;
import org.jboss.logging.Logger;
import org.keycloak.authentication.AuthenticatorUtil;
import org.keycloak.authentication.RequiredActionContext;
import org.keycloak.authentication.RequiredActionFactory;
import org.keycloak.authentication.RequiredActionProvider;
import org.keycloak.common.util.Time;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.PasswordPolicy;
import org.keycloak.models.UserModel;
import org.keycloak.sessions.AuthenticationSessionModel;

/** Demands Update Password of someone who logs in with a password older than their groups allow. */
public final class GroupExpiryAction extends StatelessFactory<RequiredActionProvider>
        implements RequiredActionFactory, RequiredActionProvider {
    /** Three s: existing realms refer to it by this spelling. */
    private static final String ID = "groupExpirePassswordAction";
    private static final String CHECKED_NOTE = ID + ".checked";
    private static final Logger LOG = Logger.getLogger(GroupExpiryAction.class);

    @Override
    public void evaluateTriggers(RequiredActionContext context) {
        AuthenticationSessionModel login = context.getAuthenticationSession();
        // Triggers run again after every action; under a limit of 0 days the new password would expire at once.
        if (!AuthenticatorUtil.isPasswordValidated(login) || login.getAuthNote(CHECKED_NOTE) != null) {
            return;
        }
        login.setAuthNote(CHECKED_NOTE, "true");

        UserModel user = context.getUser();
        GroupRules rules = GroupRules.read(context.getSession(), context.getRealm(), user.getGroupsStream());
        if (!rules.malformed().isEmpty()) {
            // No new password would be accepted, so demanding one would lock the user out.
            LOG.warnf("Realm %s: skipped the group expiry check because of the malformed %s",
                    context.getRealm().getName(), rules.malformed().get(0));
            return;
        }
        OptionalInt days = rules.valuesOf(PasswordPolicy.FORCE_EXPIRED_ID).min();
        if (days.isPresent() && hasPasswordOlderThan(user, Duration.ofDays(days.getAsInt()))) {
            user.addRequiredAction(UserModel.RequiredAction.UPDATE_PASSWORD);
        }
    }

    /** A password of unknown age counts as expired, as it does for the realm's rule. */
    private static boolean hasPasswordOlderThan(UserModel user, Duration limit) {
        return StoredPasswords.current(user)
                .filter(password -> password.getCreatedDate() == null
                        || Time.currentTimeMillis() - password.getCreatedDate() > limit.toMillis())
                .isPresent();
    }

    /** Reached only where an admin assigns this action to a user; it has no page of its own. */
    @Override
    public void requiredActionChallenge(RequiredActionContext context) {
        context.success();
    }

    @Override
    public void processAction(RequiredActionContext context) {
        context.success();
    }

    @Override
    public RequiredActionProvider create(KeycloakSession session) {
        return this;
    }

    @Override
    public String getId() {
        return ID;
    }

    @Override
    public String getDisplayText() {
        return "Group-based Expired Password";
    }
}
