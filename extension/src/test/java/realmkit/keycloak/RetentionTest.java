package realmkit.keycloak;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.keycloak.credential.CredentialModel;

class RetentionTest {
    private static final long NOW = Duration.ofDays(1000).toMillis();
    private static final List<CredentialModel> FORMER = Stream.of(1, 10, 100, null).map(RetentionTest::aged).toList();

    @ParameterizedTest
    @CsvSource({"0,0,0", "1,0,0", "2,0,1", "3,0,2", "9,0,4", "0,10,1", "0,11,2", "2,101,3", "4,2,3", "0,9999,3"})
    void keepsWhatEitherRuleNeeds(int count, int days, int kept) {
        Retention retention = new Retention(count, days);
        assertEquals(FORMER.subList(0, kept), retention.select(FORMER, NOW));
        assertEquals(kept > 0, retention.needsHistory());
    }

    private static CredentialModel aged(Integer days) {
        CredentialModel password = new CredentialModel();
        password.setCreatedDate(days == null ? null : NOW - Duration.ofDays(days).toMillis());
        return password;
    }
}
