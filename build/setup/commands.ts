import { spawn } from "node:child_process";
import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";

export interface Finished {
  status: number | null;
  stdout: string;
  stderr: string;
}

export interface CommandOptions {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  input?: string | Buffer;
  /** Also print the output as it comes. */
  echo?: boolean;
  /** Kills the command outright. */
  signal?: AbortSignal;
}

/** Runs a command to its end, whatever its status. */
export function capture(
  command: string,
  args: string[],
  { input, echo, signal, ...options }: CommandOptions = {},
): Promise<Finished> {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, options);
    const output = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"] as const) {
      child[stream].setEncoding("utf8").on("data", (text: string) => {
        output[stream] += text;
        if (echo) process[stream].write(text);
      });
    }
    signal?.addEventListener("abort", () => child.kill("SIGKILL"));
    child.on("error", reject).on("close", (status) => resolve({ status, ...output }));
    // A command may end without reading its input.
    child.stdin.on("error", () => {}).end(input);
  });
}

/** Runs a command that must succeed, and returns its output. */
export async function run(command: string, args: string[], options?: CommandOptions): Promise<string> {
  const { status, stdout, stderr } = await capture(command, args, options);
  if (status !== 0)
    throw new Error(`${command} ${args.join(" ")} ended with status ${status}:\n${(stdout + stderr).slice(-4000)}`);
  return stdout;
}

export function findProgram(name: string, folders = (process.env.PATH ?? "").split(delimiter)): string | undefined {
  return folders.map((folder) => join(folder, name)).find(isExecutable);
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** Announces a long step, and shows that it is still going. */
export async function withProgress<T>(title: string, step: () => Promise<T>): Promise<T> {
  const started = Date.now();
  const report = (state: string): void =>
    console.log(`${title}: ${state} ${Math.round((Date.now() - started) / 1000)} s`);
  console.log(`${title} ...`);
  const ticker = setInterval(() => report("still going after"), 15_000);
  try {
    const result = await step();
    report("done in");
    return result;
  } finally {
    clearInterval(ticker);
  }
}
