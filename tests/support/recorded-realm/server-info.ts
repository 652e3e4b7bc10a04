// The server describes itself in 300 kB. The recording keeps the parts that the modules read.
const COMPONENT_TYPES = /\.(authentication|storage)\./;
const PROVIDER_KINDS = [
  ...["client-authenticator", "client-policy-condition", "client-policy-executor", "eventsListener"],
  ...["identity-provider-mapper", "identity_provider", "login-protocol", "password-hashing", "policy"],
  ...["required-action", "signature", "social", "validator"],
  ...["workflow-condition", "workflow-event", "workflow-step"],
];

const mapValues = (map, change) => Object.fromEntries(Object.entries(map).map(([key, value]) => [key, change(value)]));
const withKeys = (map, isKept) => Object.fromEntries(Object.entries(map).filter(([key]) => isKept(key)));

function componentType({ id, properties }) {
  return { id, properties: properties.map(({ name, secret }) => ({ name, ...(secret && { secret }) })) };
}

export function trimServerInfo(info) {
  const providers = withKeys(info.providers, (kind) => PROVIDER_KINDS.includes(kind));
  const componentTypes = withKeys(info.componentTypes, (type) => COMPONENT_TYPES.test(type));
  return {
    systemInfo: { version: info.systemInfo?.version },
    passwordPolicies: info.passwordPolicies.map(({ id, configType }) => ({ id, configType })),
    themes: mapValues(info.themes, (themes) => themes.map(({ name }) => ({ name }))),
    protocolMapperTypes: mapValues(info.protocolMapperTypes, (types) => types.map(({ id }) => ({ id }))),
    providers: mapValues(providers, (kind) => ({ providers: mapValues(kind.providers, () => ({})) })),
    componentTypes: mapValues(componentTypes, (types) => types.map(componentType)),
  };
}
