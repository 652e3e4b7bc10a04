package realmkit.keycloak;

import java.text.MessageFormat;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.stream.Collectors;
import org.keycloak.policy.PolicyError;

/** Puts unmet rules into words, with a theme's messages for one language. */
record Wording(Properties messages, Locale locale) {

    /** One line for each distinct sentence, with bullets where there are several. */
    String list(List<PolicyError> unmet) {
        List<String> lines = unmet.stream().map(error -> sentence(error).replaceAll("\\R", " ")).distinct().toList();
        return lines.size() == 1 ? lines.get(0) : lines.stream().collect(Collectors.joining("\n• ", "• ", ""));
    }

    /** A custom rule may give finished text instead of a key, and a realm may override a key with a bad pattern. */
    String sentence(PolicyError error) {
        String pattern = messages.getProperty(error.getMessage());
        Object[] values = valuesOf(error);
        if (pattern == null && values.length == 0) {
            return error.getMessage();
        }
        String text = pattern == null ? error.getMessage() : pattern;
        try {
            return new MessageFormat(text, locale).format(values);
        } catch (IllegalArgumentException e) {
            return text;
        }
    }

    /**
     * Swaps markup characters for their full-width forms. HTML entities would not do: some themes escape them
     * again, and others decode them before they print the message as HTML.
     */
    static PolicyError withoutMarkup(PolicyError error) {
        Object[] values = Arrays.stream(valuesOf(error))
                .map(value -> value instanceof Number ? value : withoutMarkup(String.valueOf(value)))
                .toArray();
        return new PolicyError(withoutMarkup(error.getMessage()), values);
    }

    private static String withoutMarkup(String text) {
        return text.replace('<', '＜').replace('>', '＞').replaceAll("&(?=[#\\w])", "＆");
    }

    private static Object[] valuesOf(PolicyError error) {
        return error.getParameters() == null ? new Object[0] : error.getParameters();
    }
}
