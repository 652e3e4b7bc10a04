package realmkit.keycloak;

import java.time.Duration;
import org.keycloak.common.util.Time;
import org.keycloak.credential.CredentialModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.policy.PasswordPolicyConfigException;
import org.keycloak.policy.PasswordPolicyProvider;
import org.keycloak.policy.PolicyError;

/** Stops people from cycling through their history by changing a password again right away. */
final class MinimumLifetime implements PasswordPolicyProvider {
    static final String MESSAGE_PREFIX = "invalidPasswordMinLifetime";
    private static final String UPDATE_PASSWORD = UserModel.RequiredAction.UPDATE_PASSWORD.name();

    private final KeycloakSession session;

    MinimumLifetime(KeycloakSession session) {
        this.session = session;
    }

    @Override
    public PolicyError validate(RealmModel realm, UserModel user, String password) {
        if (!isVoluntaryChange(user)) {
            return null;
        }
        int days = realm.getPasswordPolicy().getPolicyConfig(MinimumLifetimeFactory.ID);
        return refusalFor(user, days);
    }

    @Override
    public PolicyError validate(String username, String password) {
        return null;
    }

    static PolicyError refusalFor(UserModel user, int days) {
        return StoredPasswords.current(user)
                .map(CredentialModel::getCreatedDate)
                .map(created -> refusalFor(Duration.ofDays(days).minusMillis(Time.currentTimeMillis() - created)))
                .orElse(null);
    }

    /** Null once nothing remains. Rounds up, so that whoever waits as told succeeds. */
    static PolicyError refusalFor(Duration remaining) {
        if (remaining.isNegative() || remaining.isZero()) {
            return null;
        }
        Duration justUnder = remaining.minusMillis(1);
        if (justUnder.toDays() >= 2) {
            return new PolicyError(MESSAGE_PREFIX + "DaysMessage", justUnder.toDays() + 1);
        }
        if (justUnder.toHours() >= 2) {
            return new PolicyError(MESSAGE_PREFIX + "HoursMessage", justUnder.toHours() + 1);
        }
        return new PolicyError(MESSAGE_PREFIX + "MinutesMessage", justUnder.toMinutes() + 1);
    }

    /** An admin's reset has no login in progress; a demanded change is a required action of the user or the login. */
    private boolean isVoluntaryChange(UserModel user) {
        return Logins.inProgress(session)
                .filter(login -> !login.getRequiredActions().contains(UPDATE_PASSWORD))
                .isPresent()
                && user.getRequiredActionsStream().noneMatch(UPDATE_PASSWORD::equals);
    }

    @Override
    public Object parseConfig(String value) {
        int days = parseInteger(value, MinimumLifetimeFactory.DEFAULT_DAYS);
        if (days < 0) {
            throw new PasswordPolicyConfigException("The number of days must not be negative");
        }
        return days;
    }

    @Override
    public void close() {
    }
}
