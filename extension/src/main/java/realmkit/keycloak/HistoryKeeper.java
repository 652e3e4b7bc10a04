package realmkit.keycloak;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.keycloak.common.util.Time;
import org.keycloak.credential.CredentialModel;
import org.keycloak.models.AbstractKeycloakTransaction;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.keycloak.models.credential.PasswordCredentialModel;

/**
 * On each change the server cuts a user's history down to what the realm's rules need. This puts back what the
 * groups' rules need, in the server's own format and in the same database transaction.
 */
final class HistoryKeeper extends AbstractKeycloakTransaction {
    private final UserModel user;
    private final List<CredentialModel> needed;

    private HistoryKeeper(UserModel user, List<CredentialModel> needed) {
        this.user = user;
        this.needed = needed;
    }

    /** Call before the password is replaced. Nothing is written if it then stays as it is. */
    static void watch(KeycloakSession session, UserModel user, Retention retention) {
        if (!retention.needsHistory()) {
            return;
        }
        List<CredentialModel> former = everyStoredPassword(user).map(HistoryKeeper::asHistoryEntry).toList();
        List<CredentialModel> needed = retention.select(former, Time.currentTimeMillis());
        if (!needed.isEmpty()) {
            session.getTransactionManager().enlistPrepare(new HistoryKeeper(user, needed));
        }
    }

    @Override
    protected void commitImpl() {
        Set<String> stored = everyStoredPassword(user).map(CredentialModel::getSecretData).collect(Collectors.toSet());
        needed.stream()
                .filter(entry -> !stored.contains(entry.getSecretData()))
                .forEach(entry -> user.credentialManager().createStoredCredential(entry));
    }

    @Override
    protected void rollbackImpl() {
    }

    private static Stream<CredentialModel> everyStoredPassword(UserModel user) {
        return Stream.concat(StoredPasswords.current(user).stream(), StoredPasswords.history(user).stream());
    }

    private static CredentialModel asHistoryEntry(CredentialModel password) {
        CredentialModel entry = new CredentialModel();
        entry.setType(PasswordCredentialModel.PASSWORD_HISTORY);
        entry.setCreatedDate(password.getCreatedDate());
        entry.setCredentialData(password.getCredentialData());
        entry.setSecretData(password.getSecretData());
        return entry;
    }
}
