package realmkit.keycloak;

import org.keycloak.policy.PasswordPolicyProvider;
import org.keycloak.policy.PasswordPolicyProviderFactory;

/** How a rule presents itself in the admin console and in the server info. */
public abstract class RuleFactory extends StatelessFactory<PasswordPolicyProvider>
        implements PasswordPolicyProviderFactory {
    private final String id;
    private final String displayName;
    private final String configType;
    private final String defaultValue;

    RuleFactory(String id, String displayName, String configType, String defaultValue) {
        this.id = id;
        this.displayName = displayName;
        this.configType = configType;
        this.defaultValue = defaultValue;
    }

    @Override
    public String getId() {
        return id;
    }

    @Override
    public String getDisplayName() {
        return displayName;
    }

    @Override
    public String getConfigType() {
        return configType;
    }

    @Override
    public String getDefaultConfigValue() {
        return defaultValue;
    }

    @Override
    public boolean isMultiplSupported() {
        return false;
    }
}
