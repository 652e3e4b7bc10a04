import type { Task } from "../task/task.js";

/** Ansible masks a secret wherever its letters occur, so a config value such as `true` would garble the whole run. */
const SHORTEST_UNDECLARED_SECRET = 8;

/**
 * The secrets for Ansible to mask: all that the schema declares, and others that came from the task or its environment.
 * Tokens from the login stay out, since Ansible has never seen them and stores an `async` result on disk.
 */
export function secretsToRegister(task: Task, options: unknown, environment: NodeJS.ProcessEnv): string[] {
  const knownToAnsible = new Set([...textsIn(options), ...Object.values(environment)]);
  return [...task.secrets].filter(
    (secret) =>
      task.optionSecrets.has(secret) || (secret.length >= SHORTEST_UNDECLARED_SECRET && knownToAnsible.has(secret)),
  );
}

function textsIn(value: unknown): string[] {
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(textsIn) : [String(value)];
}
