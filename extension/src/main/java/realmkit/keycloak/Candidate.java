package realmkit.keycloak;

import java.util.stream.Stream;
import org.keycloak.models.GroupModel;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.policy.PasswordPolicyProvider;
import org.keycloak.policy.PolicyError;

/** A password to be judged. On the registration form there is a name but no {@code user} yet. */
record Candidate(RealmModel realm, UserModel user, String username, String password) {

    static Candidate ofUser(RealmModel realm, UserModel user, String password) {
        return new Candidate(realm, user, user.getUsername(), password);
    }

    static Candidate atRegistration(RealmModel realm, String username, String password) {
        return new Candidate(realm, null, username, password);
    }

    Candidate in(RealmModel otherRealm) {
        return new Candidate(otherRealm, user, username, password);
    }

    /** Someone who registers is about to join the default groups. */
    Stream<GroupModel> groups() {
        return user == null ? realm.getDefaultGroupsStream() : user.getGroupsStream();
    }

    PolicyError judgedBy(PasswordPolicyProvider rule) {
        return user == null ? rule.validate(username, password) : rule.validate(realm, user, password);
    }

    /** A record would print the password. */
    @Override
    public String toString() {
        return "a password for " + username;
    }
}
