package realmkit.keycloak;

/** The realm rule {@code showPasswordRequirements}: a switch for {@link PasswordPageRenderer}. */
public final class ShowPasswordRequirementsFactory extends SwitchFactory {
    static final String ID = "showPasswordRequirements";

    public ShowPasswordRequirementsFactory() {
        super(ID, "Show Password Requirements");
    }
}
