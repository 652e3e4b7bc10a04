package realmkit.keycloak;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.keycloak.models.PasswordPolicy;
import org.keycloak.policy.PolicyError;

/** One thing that a new password must meet. {@code refusalKey} is the server's message that says the same, or null. */
record Requirement(String key, String refusalKey, List<Object> values) {
    /** The rules that {@link #listFor} words one by one, and those that ask nothing of a password. */
    private static final Set<String> FAMILIAR = Set.of(
            "length", "maxLength", "upperCase", "lowerCase", "digits", "specialChars", "notUsername",
            "notContainsUsername", "notEmail", "passwordBlacklist", "regexPattern", PasswordPolicy.PASSWORD_HISTORY_ID,
            PasswordPolicy.PASSWORD_AGE, PasswordPolicy.FORCE_EXPIRED_ID, MinimumLifetimeFactory.ID);
    /** How the module password_policy stores a list of patterns as one. */
    private static final Pattern COMBINED = Pattern.compile("\\(\\?=\\(\\?:(.*)\\)\\\\z\\)\\(\\?s:\\.\\*\\)");
    private static final Pattern BETWEEN_PARTS = Pattern.compile(")\\z)(?=(?:", Pattern.LITERAL);

    /** The strictest of each rule, in the same order for everyone. */
    static List<Requirement> listFor(PersonalRules rules) {
        List<Requirement> list = new ArrayList<>();
        addCount(list, rules, "length", "MinLength");
        addCount(list, rules, "maxLength", "MaxLength");
        addCount(list, rules, "upperCase", "MinUpperCaseChars");
        addCount(list, rules, "lowerCase", "MinLowerCaseChars");
        addCount(list, rules, "digits", "MinDigits");
        addCount(list, rules, "specialChars", "MinSpecialChars");
        List<String> ids = rules.ids();
        if (ids.contains("notContainsUsername")) {
            list.add(likeRefusal("NotContainsUsername"));
        } else if (ids.contains("notUsername")) {
            list.add(likeRefusal("NotUsername"));
        }
        if (ids.contains("notEmail")) {
            list.add(likeRefusal("NotEmail"));
        }
        addReuse(list, rules);
        rules.valuesOf("passwordBlacklist", Object.class).limit(1).forEach(file -> list.add(own("NotBlacklisted")));
        rules.valuesOf("regexPattern", Pattern.class)
                .flatMap(pattern -> partsOf(pattern.pattern()))
                .forEach(pattern -> list.add(own("Pattern", pattern)));
        ids.stream()
                .filter(id -> !FAMILIAR.contains(id) && !GroupRules.REALM_ONLY.contains(id))
                .forEach(id -> list.add(own("Custom", id)));
        rules.ofGroups().malformed().forEach(fault ->
                list.add(new Requirement(GroupPolicy.MALFORMED, null, List.of(fault.groupPath(), fault.rule()))));
        return list.stream().distinct().toList();
    }

    PolicyError under(String messageKey) {
        return new PolicyError(messageKey, values.toArray());
    }

    private static void addCount(List<Requirement> list, PersonalRules rules, String id, String name) {
        rules.strictest(id).stream().filter(count -> count > 0).forEach(count -> list.add(likeRefusal(name, count)));
    }

    /** At 0, either rule still refuses the current password. */
    private static void addReuse(List<Requirement> list, PersonalRules rules) {
        int count = rules.strictest(PasswordPolicy.PASSWORD_HISTORY_ID).orElse(-1);
        int days = rules.strictest(PasswordPolicy.PASSWORD_AGE).orElse(-1);
        if (count >= 0 || days >= 0) {
            list.add(likeRefusal("History", Math.max(count, 1)));
        }
        if (days > 0) {
            list.add(own("Age", days));
        }
    }

    private static Stream<String> partsOf(String pattern) {
        Matcher combined = COMBINED.matcher(pattern);
        return combined.matches() ? BETWEEN_PARTS.splitAsStream(combined.group(1)) : Stream.of(pattern);
    }

    private static Requirement likeRefusal(String name, Object... values) {
        return new Requirement("passwordRequirement" + name, "invalidPassword" + name + "Message", List.of(values));
    }

    private static Requirement own(String name, Object... values) {
        return new Requirement("passwordRequirement" + name, null, List.of(values));
    }
}
