package realmkit.keycloak;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.PasswordPolicy;
import org.keycloak.models.UserModel;
import org.keycloak.policy.PolicyError;

/** All the rules that hold for one person: the realm's and those of their groups. */
record PersonalRules(PasswordPolicy ofRealm, GroupRules ofGroups) {
    private static final String MAX_LENGTH = "maxLength";
    /** The rules whose refusal quotes their number, by its message key. */
    private static final Map<String, String> COUNTING_RULES = Map.of(
            "invalidPasswordMinLengthMessage", "length",
            "invalidPasswordMaxLengthMessage", MAX_LENGTH,
            "invalidPasswordMinDigitsMessage", "digits",
            "invalidPasswordMinUpperCaseCharsMessage", "upperCase",
            "invalidPasswordMinLowerCaseCharsMessage", "lowerCase",
            "invalidPasswordMinSpecialCharsMessage", "specialChars",
            "invalidPasswordHistoryMessage", PasswordPolicy.PASSWORD_HISTORY_ID);

    static PersonalRules of(KeycloakSession session, Candidate candidate) {
        return new PersonalRules(candidate.realm().getPasswordPolicy(),
                GroupRules.read(session, candidate.realm(), candidate.groups()));
    }

    List<String> ids() {
        return policies().flatMap(policy -> policy.getPolicies().stream().sorted()).distinct().toList();
    }

    /** Each value that a rule has, as its provider parsed it. */
    <T> Stream<T> valuesOf(String id, Class<T> type) {
        return policies().map(policy -> policy.<Object>getPolicyConfig(id)).filter(Objects::nonNull).map(type::cast);
    }

    /** Empty where no one sets the numeric rule. The server takes -1 as off. */
    OptionalInt strictest(String id) {
        IntStream values = valuesOf(id, Integer.class).mapToInt(Integer::intValue).filter(value -> value >= 0);
        return MAX_LENGTH.equals(id) ? values.min() : values.max();
    }

    /** The refusal as the strictest rule of its kind gives it: what fails a laxer rule fails that one too. */
    PolicyError atStrictest(PolicyError unmet, UserModel user) {
        String key = String.valueOf(unmet.getMessage());
        if (key.startsWith(MinimumLifetime.MESSAGE_PREFIX)) {
            PolicyError longest = MinimumLifetime.refusalFor(user, strictest(MinimumLifetimeFactory.ID).orElse(0));
            return longest == null ? unmet : longest;
        }
        OptionalInt value = COUNTING_RULES.containsKey(key) ? strictest(COUNTING_RULES.get(key)) : OptionalInt.empty();
        return value.isPresent() ? new PolicyError(key, value.getAsInt()) : unmet;
    }

    /** The realm's policy, with each counting rule at its strictest. */
    PasswordPolicy strictestCounts(KeycloakSession session) {
        PasswordPolicy.Builder policy = ofRealm.toBuilder();
        COUNTING_RULES.values().forEach(id -> strictest(id).ifPresent(value -> policy.put(id, String.valueOf(value))));
        return policy.build(session);
    }

    private Stream<PasswordPolicy> policies() {
        return Stream.concat(Stream.of(ofRealm), ofGroups.usable().stream().map(GroupRule::policy));
    }
}
