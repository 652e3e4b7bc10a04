package realmkit.keycloak;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.keycloak.credential.CredentialModel;

/** Which former passwords {@code passwordHistory(count)} and {@code passwordAge(days)} need. */
record Retention(int count, int days) {

    /** The count includes the current password. */
    boolean needsHistory() {
        return count > 1 || days > 0;
    }

    List<CredentialModel> select(List<CredentialModel> newestFirst, long now) {
        return IntStream.range(0, newestFirst.size())
                .filter(index -> index < count - 1 || isRecent(newestFirst.get(index).getCreatedDate(), now))
                .mapToObj(newestFirst::get)
                .toList();
    }

    private boolean isRecent(Long created, long now) {
        return days > 0 && created != null && now - created < Duration.ofDays(days).toMillis();
    }
}
