import { existsSync } from "node:fs";

const CHECK_EVERY_MILLISECONDS = 100;

/**
 * Exits once Ansible no longer waits for the result, so that the module writes nothing after its task has ended.
 * No signal reaches a module reliably through `sudo` or SSH, so it watches for two other signs:
 * - After a `timeout`, Ansible deletes its temporary folder, with the arguments file.
 * - When Ansible's worker is gone, printing fails. Ansible ignores spaces before a result.
 *
 * Returns the function that stops watching.
 */
export function exitWhenAbandoned(argumentsFile: string | undefined): () => void {
  const exit = (): never => process.exit(1);
  process.stdout.on("error", exit);
  const timer = setInterval(() => {
    if (argumentsFile !== undefined && !existsSync(argumentsFile)) exit();
    process.stdout.write(" ");
  }, CHECK_EVERY_MILLISECONDS).unref();
  return () => clearInterval(timer);
}
