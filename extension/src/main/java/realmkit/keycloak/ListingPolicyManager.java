package realmkit.keycloak;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.PasswordPolicy;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.policy.DefaultPasswordPolicyManagerProvider;
import org.keycloak.policy.PasswordPolicyProvider;
import org.keycloak.policy.PolicyError;

/**
 * The server's own manager, except that it names a group's stricter rule in place of the realm's, and that under
 * {@code showAllUnmetRules} it goes on past the first unmet rule.
 */
final class ListingPolicyManager extends DefaultPasswordPolicyManagerProvider {
    private final KeycloakSession session;

    ListingPolicyManager(KeycloakSession session) {
        super(session);
        this.session = session;
    }

    @Override
    public PolicyError validate(RealmModel realm, UserModel user, String password) {
        Candidate candidate = Candidate.ofUser(realm, user, password);
        return showsAll(realm) ? validateAll(candidate) : atStrictest(super.validate(realm, user, password), candidate);
    }

    @Override
    public PolicyError validate(String username, String password) {
        RealmModel realm = session.getContext().getRealm();
        Candidate candidate = Candidate.atRegistration(realm, username, password);
        return showsAll(realm) ? validateAll(candidate) : atStrictest(super.validate(username, password), candidate);
    }

    private PolicyError atStrictest(PolicyError unmet, Candidate candidate) {
        if (unmet == null || !candidate.realm().getPasswordPolicy().getPolicies().contains(GroupPolicyFactory.ID)) {
            return unmet;
        }
        return PersonalRules.of(session, candidate).atStrictest(unmet, candidate.user());
    }

    private static boolean showsAll(RealmModel realm) {
        return realm.getPasswordPolicy().getPolicies().contains(ShowAllUnmetRulesFactory.ID);
    }

    private PolicyError validateAll(Candidate candidate) {
        List<PolicyError> unmet = new ArrayList<>();
        List<PolicyError> unmetInGroups = List.of();
        for (String id : idsAsWritten(candidate.realm().getPasswordPolicy())) {
            PasswordPolicyProvider rule = session.getProvider(PasswordPolicyProvider.class, id);
            if (rule instanceof GroupPolicy groups) {
                unmetInGroups = groups.unmetRules(candidate);
            } else {
                PolicyError error = candidate.judgedBy(rule);
                if (error != null) {
                    unmet.add(atStrictest(error, candidate));
                }
            }
        }
        unmet.addAll(unmetInGroups);
        return Refusal.listing(session, candidate, unmet);
    }

    /** The server keeps the ids in hash order. */
    private static List<String> idsAsWritten(PasswordPolicy policy) {
        List<String> written = RuleText.split(policy.toString()).stream().map(rule -> rule.split("\\(")[0]).toList();
        return policy.getPolicies().stream().sorted(Comparator.comparingInt(written::indexOf)).toList();
    }
}
