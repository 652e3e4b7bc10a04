package realmkit.keycloak;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jboss.logging.Logger;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.policy.PasswordPolicyProvider;
import org.keycloak.policy.PolicyError;

/** Holds a password to the rules of the user's groups and their ancestors. */
final class GroupPolicy implements PasswordPolicyProvider {
    static final String MALFORMED = "invalidPasswordGroupPolicyMalformedMessage";
    private static final Logger LOG = Logger.getLogger(GroupPolicy.class);

    private final KeycloakSession session;

    GroupPolicy(KeycloakSession session) {
        this.session = session;
    }

    @Override
    public PolicyError validate(RealmModel realm, UserModel user, String password) {
        return validate(Candidate.ofUser(realm, user, password));
    }

    @Override
    public PolicyError validate(String username, String password) {
        return validate(Candidate.atRegistration(session.getContext().getRealm(), username, password));
    }

    private PolicyError validate(Candidate candidate) {
        List<PolicyError> unmet = unmetRules(candidate);
        return unmet.size() == 1 ? Refusal.single(session, unmet.get(0)) : Refusal.listing(session, candidate, unmet);
    }

    List<PolicyError> unmetRules(Candidate candidate) {
        PersonalRules all = PersonalRules.of(session, candidate);
        GroupRules rules = all.ofGroups();
        rules.realmOnly().forEach(fault -> LOG.warnf("Realm %s: ignored the %s", candidate.realm().getName(), fault));

        List<PolicyError> unmet = new ArrayList<>();
        rules.malformed().forEach(fault -> unmet.add(refuseFor(fault, candidate)));
        for (GroupRule rule : rules.usable()) {
            PolicyError error = judge(rule, candidate);
            if (error != null) {
                addOnce(unmet, all.atStrictest(error, candidate.user()));
            }
        }
        if (unmet.isEmpty() && candidate.user() != null) {
            HistoryKeeper.watch(session, candidate.user(), rules.retention());
        }
        return unmet;
    }

    private static void addOnce(List<PolicyError> unmet, PolicyError error) {
        if (unmet.stream().noneMatch(other -> Objects.equals(other.getMessage(), error.getMessage())
                && Arrays.equals(other.getParameters(), error.getParameters()))) {
            unmet.add(error);
        }
    }

    private PolicyError judge(GroupRule rule, Candidate candidate) {
        try {
            return rule.judge(session, candidate);
        } catch (RuntimeException e) {
            // The class alone: a custom rule's message might quote the password.
            String reason = "it threw " + e.getClass().getName();
            return refuseFor(new GroupRules.Fault(rule.groupPath(), rule.policy().toString(), reason), candidate);
        }
    }

    private static PolicyError refuseFor(GroupRules.Fault fault, Candidate candidate) {
        LOG.errorf("Realm %s: refused a password because of the malformed %s", candidate.realm().getName(), fault);
        return new PolicyError(MALFORMED, fault.groupPath(), fault.rule());
    }

    @Override
    public Object parseConfig(String attribute) {
        return attribute == null || attribute.isBlank() ? GroupPolicyFactory.DEFAULT_ATTRIBUTE : attribute.strip();
    }

    @Override
    public void close() {
    }
}
