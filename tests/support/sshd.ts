import { spawn } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { userInfo } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, inject } from "vitest";
import { findProgram, run } from "../../build/setup/commands.js";
import { freePort } from "../../build/setup/ports.js";
import { scratchFolder } from "./ansible.js";

export const sshdPath = findProgram("sshd") ?? findProgram("sshd", ["/usr/sbin"]);

/** An sshd on loopback for the enclosing file, which admits this user with a throwaway key. Gives host variables. */
export function useSshd() {
  const host = {};
  let server;
  beforeAll(async () => {
    const folder = scratchFolder();
    const [hostKey, userKey, config] = ["host", "user", "sshd_config"].map((name) => join(folder, name));
    for (const key of [hostKey, userKey]) await run("ssh-keygen", ["-q", "-t", "ed25519", "-N", "", "-f", key]);
    const port = await freePort();
    const settings = [
      `ListenAddress 127.0.0.1:${port}`,
      `HostKey ${hostKey}`,
      `AuthorizedKeysFile ${userKey}.pub`,
      "AuthenticationMethods publickey",
      "StrictModes no",
      "PidFile none",
      // Under sshd, Bash reads the user's .bashrc for each of a task's many commands, unless it seems to be a subshell.
      "SetEnv SHLVL=1",
      "Subsystem sftp internal-sftp",
    ];
    writeFileSync(config, settings.join("\n"));
    // Root's sshd insists on this folder, which its service would have made.
    if (process.getuid() === 0) mkdirSync("/run/sshd", { recursive: true });
    server = spawn(sshdPath, ["-D", "-e", "-f", config]);
    await new Promise((resolve, reject) => {
      let log = "";
      server.stderr.on("data", (text) => {
        log += text;
        if (log.includes("listening")) resolve();
      });
      server.on("exit", () => reject(new Error(`sshd ended: ${log}`)));
    });
    Object.assign(host, {
      ansible_host: "127.0.0.1",
      ansible_port: port,
      ansible_user: userInfo().username,
      ansible_ssh_private_key_file: userKey,
      ansible_ssh_args:
        "-F /dev/null -o ControlMaster=auto -o ControlPersist=5s -o IdentitiesOnly=yes -o StrictHostKeyChecking=no -o UserKnownHostsFile=/dev/null",
      ansible_control_path_dir: folder,
      ansible_python_interpreter: join(inject("ansible").tools, "python"),
      ansible_node_interpreter: process.execPath,
    });
  });
  afterAll(() => server?.kill());
  return host;
}
