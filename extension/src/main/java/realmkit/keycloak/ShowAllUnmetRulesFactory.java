package realmkit.keycloak;

/** The realm rule {@code showAllUnmetRules}: a switch for {@link ListingPolicyManager}. */
public final class ShowAllUnmetRulesFactory extends SwitchFactory {
    static final String ID = "showAllUnmetRules";

    public ShowAllUnmetRulesFactory() {
        super(ID, "Show All Unmet Rules");
    }
}
