package realmkit.keycloak;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.keycloak.models.GroupModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.PasswordPolicy;
import org.keycloak.models.RealmModel;
import org.keycloak.models.utils.KeycloakModelUtils;

/** The rules of some groups and all their ancestors, sorted into usable, malformed and realm-only ones. */
record GroupRules(List<GroupRule> usable, List<Fault> malformed, List<Fault> realmOnly) {
    /** The server reads these from the realm alone. */
    static final Set<String> REALM_ONLY = Set.of(
            "hashAlgorithm", "hashIterations", "maxAuthAge", "recoveryCodesWarningThreshold",
            GroupPolicyFactory.ID, ShowAllUnmetRulesFactory.ID, ShowPasswordRequirementsFactory.ID);

    /** A rule that cannot be applied, in words for the server's log. */
    record Fault(String groupPath, String rule, String reason) {
        @Override
        public String toString() {
            return "password rule '%s' of group %s (%s)".formatted(rule, groupPath, reason).replaceAll("\\R", " ");
        }
    }

    static GroupRules read(KeycloakSession session, RealmModel realm, Stream<GroupModel> groups) {
        GroupRules rules = new GroupRules(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        String attribute = realm.getPasswordPolicy().getPolicyConfig(GroupPolicyFactory.ID);
        if (attribute != null) {
            groupPathByRule(groups, attribute).forEach((rule, path) -> rules.add(session, path, rule));
        }
        return rules;
    }

    /** The values that the groups give to a numeric rule. The server takes -1 as off. */
    IntStream valuesOf(String id) {
        return usable.stream()
                .filter(rule -> rule.id().equals(id))
                .mapToInt(rule -> rule.policy().<Integer>getPolicyConfig(id))
                .filter(value -> value >= 0);
    }

    Retention retention() {
        return new Retention(
                valuesOf(PasswordPolicy.PASSWORD_HISTORY_ID).max().orElse(0),
                valuesOf(PasswordPolicy.PASSWORD_AGE).max().orElse(0));
    }

    /** A rule that several groups share appears once, since judging history costs a hash per old password. */
    private static Map<String, String> groupPathByRule(Stream<GroupModel> groups, String attribute) {
        Map<String, List<String>> policiesByPath = new TreeMap<>();
        for (GroupModel direct : groups.toList()) {
            for (GroupModel group = direct; group != null; group = group.getParent()) {
                List<String> policies = group.getAttributeStream(attribute).toList();
                if (!policies.isEmpty()) {
                    policiesByPath.merge(KeycloakModelUtils.buildGroupPath(group), policies,
                            (known, more) -> Stream.concat(known.stream(), more.stream()).toList());
                }
            }
        }
        Map<String, String> pathByRule = new LinkedHashMap<>();
        policiesByPath.forEach((path, policies) -> policies.stream()
                .flatMap(policy -> RuleText.split(policy).stream())
                .forEach(rule -> pathByRule.putIfAbsent(rule, path)));
        return pathByRule;
    }

    private void add(KeycloakSession session, String groupPath, String rule) {
        try {
            RuleText text = RuleText.parse(rule);
            if (REALM_ONLY.contains(text.id())) {
                text.requireNoRuleInValue();
                realmOnly.add(new Fault(groupPath, rule, "it works only as a realm rule"));
            } else {
                usable.add(GroupRule.of(session, groupPath, text));
            }
        } catch (RuntimeException e) {
            malformed.add(new Fault(groupPath, rule, e.getMessage()));
        }
    }
}
