// Builders for declarations, and a reading of flows from the server's export that shares no code with the module.

export const step = (providerId, requirement = "REQUIRED", more = {}) => ({ providerId, requirement, ...more });

export const configured = (providerId, alias, config, requirement = "REQUIRED") =>
  step(providerId, requirement, { authenticationConfig: { alias, config } });

export const subFlow = (alias, requirement, authenticationExecutions, more = {}) => ({
  subFlow: alias,
  requirement,
  authenticationExecutions,
  ...more,
});

/** Makes logins cheap, for tests that need many. */
export const QUICK_HASHING = { passwordPolicy: "hashAlgorithm(pbkdf2-sha256) and hashIterations(1)" };

export function exportRealm(realm) {
  return realm.post("/partial-export?exportClients=true");
}

/** A flow's steps in the shape that the builders above give. */
export function exportedSteps(exported, alias) {
  const flow = exported.authenticationFlows.find((candidate) => candidate.alias === alias);
  return flow?.authenticationExecutions.map(({ authenticator, requirement, flowAlias, authenticatorConfig }) => {
    if (flowAlias) return subFlow(flowAlias, requirement, exportedSteps(exported, flowAlias));
    const config = exported.authenticatorConfig.find((candidate) => candidate.alias === authenticatorConfig);
    return config
      ? configured(authenticator, config.alias, config.config, requirement)
      : step(authenticator, requirement);
  });
}

export function aliasesIn(exported) {
  return [...exported.authenticationFlows, ...exported.authenticatorConfig].map(({ alias }) => alias).sort();
}

export function enforcerProfile(alias) {
  const executors = [
    { executor: "auth-flow-enforcer", configuration: { "auth-flow-alias": alias } },
    { executor: "reject-implicit-grant", configuration: { "auto-configure": false } },
  ];
  return { name: "enforced", description: "Chooses the flow", executors };
}

/** The flows and configs of a realm's representation. An import takes what the Admin API refuses, and is much faster. */
export function importedFlows(stepsByAlias, idOf = (_alias) => undefined) {
  const [flows, configs] = [new Map(), new Map()];
  const add = (alias, steps, topLevel) => {
    const authenticationExecutions = steps.map((step, priority) => {
      const { providerId, requirement, subFlow: flowAlias, authenticationConfig: config } = step;
      if (config) configs.set(config.alias, config);
      if (flowAlias) add(flowAlias, step.authenticationExecutions, false);
      const target = flowAlias ? { authenticatorFlow: true, flowAlias } : { authenticator: providerId };
      return { requirement, priority, authenticatorConfig: config?.alias, ...target };
    });
    const id = topLevel ? idOf(alias) : undefined;
    flows.set(alias, { id, alias, providerId: "basic-flow", topLevel, description: "", authenticationExecutions });
  };
  for (const [alias, steps] of Object.entries(stepsByAlias)) add(alias, steps, true);
  return { authenticationFlows: [...flows.values()], authenticatorConfig: [...configs.values()] };
}

export const hasRole = (alias, condUserRole, more = {}) =>
  configured("conditional-user-role", alias, { condUserRole, ...more });

/** Single sign-on, or else these steps. */
export const cookieOr = (alias, ...steps) => [step("auth-cookie", "ALTERNATIVE"), subFlow(alias, "ALTERNATIVE", steps)];
