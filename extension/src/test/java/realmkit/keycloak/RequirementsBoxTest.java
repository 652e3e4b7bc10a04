package realmkit.keycloak;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequirementsBoxTest {
    @ParameterizedTest
    @ValueSource(strings = {"de", "en", "es", "fr", "it", "nl", "pt"})
    void everyTranslationHasEveryRequirementWithItsValue(String language) throws IOException {
        Wording english = WordingTest.shipped("en");
        Wording wording = WordingTest.shipped(language);
        assertEquals(language, wording.messages().getProperty("passwordRequirementsLanguage"));
        assertEquals(requirementKeys(english), requirementKeys(wording));
        for (String key : requirementKeys(english)) {
            String text = new RequirementsBox(wording, new Properties()).say(new Requirement(key, null, List.of(17)));
            assertEquals(english.messages().getProperty(key).contains("{0}"), text.contains("17"), text);
            assertTrue(text.matches("[^{}|#]+"), text);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "Wrong: {0} or more.|8 or more.", "Wrong. {0} or more|8 or more", "誤り：{0}以上|8以上",
        "Use {0}, or more.|Use 8, or more.", "Too short.|Too short."})
    void anUntranslatedRequirementIsTheRefusalWithoutItsOpening(String refusal, String expected) {
        Properties inherited = new Properties();
        inherited.setProperty("own", "At least {0}");
        Properties messages = new Properties(inherited);
        messages.setProperty("refusal", refusal);
        RequirementsBox box = new RequirementsBox(new Wording(messages, Locale.ROOT), inherited);
        assertEquals(expected, box.say(new Requirement("own", "refusal", List.of(8))));
    }

    private static Set<String> requirementKeys(Wording wording) {
        return wording.messages().stringPropertyNames().stream()
                .filter(key -> key.startsWith("passwordRequirement"))
                .collect(Collectors.toSet());
    }
}
