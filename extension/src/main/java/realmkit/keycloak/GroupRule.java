package realmkit.keycloak;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import org.keycloak.models.KeycloakContext;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.PasswordPolicy;
import org.keycloak.models.RealmModel;
import org.keycloak.policy.PasswordPolicyProvider;
import org.keycloak.policy.PasswordPolicyProviderFactory;
import org.keycloak.policy.PolicyError;

/** One rule of a group, held as a policy of its own and judged by the server's provider for it. */
record GroupRule(String groupPath, String id, PasswordPolicy policy) {

    /** Throws whatever the rule's provider throws for a value that it does not take. */
    static GroupRule of(KeycloakSession session, String groupPath, RuleText text) {
        PasswordPolicyProviderFactory factory = (PasswordPolicyProviderFactory) session.getKeycloakSessionFactory()
                .getProviderFactory(PasswordPolicyProvider.class, text.id());
        if (factory == null) {
            throw new IllegalArgumentException("the server has no such rule");
        }
        PasswordPolicy policy = PasswordPolicy.build().put(text.id(), text.value()).build(session);
        if (factory.getConfigType() == null) {
            text.requireNoRuleInValue();
        } else if (text.value() == null && policy.getPolicyConfig(text.id()) == null) {
            // A bare passwordBlacklist parses, and then accepts every password.
            throw new IllegalArgumentException("the rule needs a value");
        }
        return new GroupRule(groupPath, text.id(), policy);
    }

    /** Providers read their value from the request's realm, so that realm shows this rule while they run. */
    PolicyError judge(KeycloakSession session, Candidate candidate) {
        KeycloakContext context = session.getContext();
        RealmModel original = context.getRealm();
        RealmModel view = withThisPolicy(candidate.realm());
        context.setRealm(view);
        try {
            return candidate.in(view).judgedBy(session.getProvider(PasswordPolicyProvider.class, id));
        } finally {
            context.setRealm(original);
        }
    }

    private RealmModel withThisPolicy(RealmModel realm) {
        InvocationHandler handler = (proxy, method, arguments) -> {
            if ("getPasswordPolicy".equals(method.getName())) {
                return policy;
            }
            try {
                return method.invoke(realm, arguments);
            } catch (InvocationTargetException e) {
                throw e.getCause();
            }
        };
        return (RealmModel) Proxy.newProxyInstance(
                RealmModel.class.getClassLoader(), new Class<?>[] {RealmModel.class}, handler);
    }
}
