package realmkit.keycloak;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.keycloak.policy.PolicyError;

class WordingTest {
    @Test
    void listsEachSentenceOnce() {
        assertEquals("• Needs 8.\n• Needs 12.",
                say(new PolicyError("needs", 8), new PolicyError("needs", 12), new PolicyError("needs", 8)));
    }

    @Test
    void leavesQuotesAndBracesInValuesAlone() {
        assertEquals("Needs it's {0}{2,}.", say(new PolicyError("needs", "it's {0}{2,}")));
    }

    @Test
    void keepsAValueOnItsOwnLine() {
        assertEquals("Needs a • b.", say(new PolicyError("needs", "a\n• b")));
    }

    @Test
    void takesFinishedTextFromCustomRules() {
        assertEquals("It's {weak}", say(new PolicyError("It's {weak}")));
        assertEquals("Score 2", say(new PolicyError("Score {0}", 2)));
        assertEquals("Score {", say(new PolicyError("Score {", 2)));
        assertEquals("Weak", say(new PolicyError("Weak", (Object[]) null)));
    }

    @Test
    void disarmsMarkupAndEntities() {
        assertEquals("Needs ＜b＞ ＆lt; ＆#60; a & b.",
                say(Wording.withoutMarkup(new PolicyError("needs", "<b> &lt; &#60; a & b"))));
        assertEquals("No ＜i＞", say(Wording.withoutMarkup(new PolicyError("No <i>"))));
    }

    @ParameterizedTest
    @CsvSource({
        "PT0.001S,1 minute", "PT1M,1 minute", "PT61S,2 minutes", "PT2H,120 minutes", "PT2H1S,3 hours",
        "PT23H59M,24 hours", "P2D,48 hours", "P2DT1S,3 days", "P7D,7 days"})
    void roundsTheRemainingLifetimeUp(Duration remaining, String expected) throws IOException {
        assertEquals("The password was changed too recently. You can change it again in " + expected + ".",
                shipped("en").list(List.of(MinimumLifetime.refusalFor(remaining))));
    }

    @Test
    void hasNothingToSayOnceTheLifetimeIsOver() {
        assertNull(MinimumLifetime.refusalFor(Duration.ZERO));
        assertNull(MinimumLifetime.refusalFor(Duration.ofMillis(-1)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"de", "en", "es", "fr", "it", "nl", "pt"})
    void everyTranslationShowsItsValues(String language) throws IOException {
        Wording wording = shipped(language);
        for (Duration remaining : List.of(Duration.ofMinutes(17), Duration.ofHours(17), Duration.ofDays(17))) {
            assertTrue(wording.list(List.of(MinimumLifetime.refusalFor(remaining))).matches("[^{]* 17 \\p{L}+\\."));
        }
        PolicyError malformed = new PolicyError("invalidPasswordGroupPolicyMalformedMessage", "/staff", "oops");
        assertTrue(wording.list(List.of(malformed)).matches(".*oops.*/staff.*"));
    }

    private static String say(PolicyError... unmet) {
        Properties messages = new Properties();
        messages.setProperty("needs", "Needs {0}.");
        return new Wording(messages, Locale.ENGLISH).list(List.of(unmet));
    }

    static Wording shipped(String language) throws IOException {
        String path = "/theme-resources/messages/messages_" + language + ".properties";
        try (Reader file = new InputStreamReader(Wording.class.getResourceAsStream(path), StandardCharsets.UTF_8)) {
            Properties messages = new Properties();
            messages.load(file);
            return new Wording(messages, Locale.forLanguageTag(language));
        }
    }
}
