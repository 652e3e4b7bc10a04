package realmkit.keycloak;

import java.util.List;
import java.util.Optional;
import org.keycloak.credential.CredentialModel;
import org.keycloak.models.UserModel;
import org.keycloak.models.credential.PasswordCredentialModel;

/** The password hashes that Keycloak itself holds for a user; none where a directory keeps the password. */
final class StoredPasswords {
    private StoredPasswords() {
    }

    static Optional<CredentialModel> current(UserModel user) {
        return user.credentialManager().getStoredCredentialsByTypeStream(PasswordCredentialModel.TYPE).findFirst();
    }

    /** Newest first. */
    static List<CredentialModel> history(UserModel user) {
        return user.credentialManager().getStoredCredentialsByTypeStream(PasswordCredentialModel.PASSWORD_HISTORY)
                .sorted(CredentialModel.comparingByStartDateDesc())
                .toList();
    }
}
