package realmkit.keycloak;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One rule of a policy string; {@code value} is null where the rule has no parentheses. */
record RuleText(String id, String value) {
    private static final Pattern RULE = Pattern.compile("([^\\s()]+)\\s*(?:\\((.*)\\))?", Pattern.DOTALL);

    /** Splits where the server does, but keeps an empty piece so that it can be refused. */
    static List<String> split(String policy) {
        if (policy == null || policy.isBlank()) {
            return List.of();
        }
        return Arrays.stream(policy.split(" and ", -1)).map(String::strip).toList();
    }

    /** Stricter than the server, which reads {@code length(12} as {@code length(1)}. */
    static RuleText parse(String text) {
        Matcher rule = RULE.matcher(text);
        if (!rule.matches()) {
            throw new IllegalArgumentException("expected NAME or NAME(VALUE)");
        }
        return new RuleText(rule.group(1), rule.group(2));
    }

    /** For a rule whose value nobody reads: {@code notEmail() AND length(12)} would lose its second half unseen. */
    void requireNoRuleInValue() {
        if (value != null && value.contains(")")) {
            throw new IllegalArgumentException("rules must be separated by ' and '");
        }
    }
}
