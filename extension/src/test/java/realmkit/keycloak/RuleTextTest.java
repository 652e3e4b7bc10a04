package realmkit.keycloak;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RuleTextTest {
    @Test
    void splitsAndTrims() {
        assertEquals(List.of("length(8)", "notUsername"), RuleText.split(" length(8)  and notUsername\n"));
        assertEquals(List.of(), RuleText.split(" "));
        assertEquals(List.of(), RuleText.split(null));
    }

    @Test
    void keepsTheEmptyRuleAfterADanglingAnd() {
        assertEquals(List.of("length(8)", ""), RuleText.split("length(8) and "));
    }

    @Test
    void readsTheValueBetweenTheOuterParentheses() {
        assertEquals(new RuleText("regexPattern", "(a|b)(c)"), RuleText.parse("regexPattern((a|b)(c))"));
        assertEquals(new RuleText("length", "8"), RuleText.parse("length (8)"));
        assertEquals(new RuleText("notUsername", ""), RuleText.parse("notUsername()"));
        assertEquals(new RuleText("notUsername", null), RuleText.parse("notUsername"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "length(12", "length12)", "(12)", "length(12)x", "length 12", "length(8) and"})
    void refusesWhatIsNotARule(String text) {
        assertThrows(IllegalArgumentException.class, () -> RuleText.parse(text));
    }
}
