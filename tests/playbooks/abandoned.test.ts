import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import net from "node:net";
import { join } from "node:path";
import { describe, expect, inject, onTestFinished, test } from "vitest";
import { ansibleEnvironment } from "../../build/setup/ansible.js";
import { become, scratchFolder, yamlFile } from "../support/ansible.js";
import { startProxy } from "../support/proxy.js";
import { useRealm } from "../support/realm.js";
import { sshdPath, useSshd } from "../support/sshd.js";

const realm = useRealm();
let count = 0;

function signal() {
  let resolve;
  const promise = new Promise((given) => (resolve = given));
  return Object.assign(promise, { resolve });
}

/** A relay to `url`. Once `watch` has been called, it resolves when all connections have been closed. */
async function watchConnections(url) {
  const open = new Set();
  const allClosed = signal();
  let isWatching = false;
  const server = net.createServer((socket) => {
    const upstream = net.connect(Number(new URL(url).port), "127.0.0.1").on("error", () => socket.destroy());
    open.add(socket);
    socket
      .on("error", () => upstream.destroy())
      .pipe(upstream)
      .pipe(socket);
    socket.on("close", () => {
      open.delete(socket);
      if (isWatching && open.size === 0) allClosed.resolve();
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    for (const socket of open) socket.destroy();
  });
  const watch = () => {
    isWatching = true;
    return allClosed;
  };
  return { url: `http://127.0.0.1:${server.address().port}`, watch };
}

/**
 * Starts a playbook that creates two users, and returns once the module waits for the answer to its first write.
 * That answer is held back until `release`. No time limit of the task or the module is reached within a test.
 */
async function startUntilFirstWrite(host, keywords) {
  const [arrived, released, secondWritten] = [signal(), signal(), signal()];
  const usernames = [`first-${++count}`, `second-${count}`];
  const proxy = await startProxy({
    async after(request) {
      if (!request.isWrite) return undefined;
      if (request.body.includes(usernames[1])) secondWritten.resolve();
      arrived.resolve();
      return released;
    },
  });
  const relay = await watchConnections(proxy.url);
  const pidFile = join(scratchFolder(), "pid");
  const task = {
    "realmkit.keycloak.user": {
      ...realm.connection,
      auth_keycloak_url: relay.url,
      connection_timeout: 3600,
      concurrency: 1,
      users: usernames.map((username) => ({ username })),
      // The worker process runs this lookup.
      http_agent: `{{ lookup('pipe', 'echo $PPID > ${pidFile}; echo Ansible') }}`,
    },
    timeout: 3600,
    ...keywords,
  };
  const { tools, home } = inject("ansible");
  const plays = yamlFile([{ hosts: "target", gather_facts: false, tasks: [task] }]);
  const ansible = spawn(
    join(tools, "ansible-playbook"),
    [plays, "-i", yamlFile({ all: { hosts: { target: host } } })],
    {
      env: ansibleEnvironment(tools, home),
      detached: true,
    },
  );
  onTestFinished(() => void ansible.kill());
  let output = "";
  for (const stream of [ansible.stdout, ansible.stderr]) stream.on("data", (text) => (output += text));
  const ended = once(ansible, "exit").then(() => output);
  // Ansible ends early on purpose with `poll: 0`.
  const failed = ended.then(() => (ansible.exitCode === 0 ? arrived : expect.fail(output)));
  await Promise.race([arrived, failed]);
  const worker = Number(readFileSync(pidFile, "utf8"));
  return {
    ansible,
    worker,
    ended,
    proxy,
    moduleEnded: relay.watch(),
    release: released.resolve,
    secondWritten,
    usernames,
  };
}

function endsWithItsTask(hostOf, keywords) {
  async function expectNoFurtherWrite(end) {
    const running = await startUntilFirstWrite(hostOf(), keywords);
    end(running);
    await running.moduleEnded;
    expect(running.proxy.writes()).toHaveLength(1);
    return running.ended;
  }

  test("after a timeout", async () => {
    // Ansible's timeout is an alarm. Ringing it by hand keeps the test independent of the machine's speed.
    const output = await expectNoFurtherWrite(({ worker }) => process.kill(worker, "SIGALRM"));
    expect(output).toMatch(/Timed out after 3600|expected time frame \(3600\)/);
  });

  test("after Ctrl-C", () => expectNoFurtherWrite(({ ansible }) => process.kill(-ansible.pid, "SIGINT")));

  test("after its worker was killed", () => expectNoFurtherWrite(({ worker }) => process.kill(worker, "SIGKILL")));
}

function outlivesAnsibleWithAsync(hostOf) {
  test("with async it runs on after Ansible has ended", async () => {
    const running = await startUntilFirstWrite(hostOf(), { async: 3600, poll: 0 });
    await running.ended;
    running.release();
    await Promise.race([running.secondWritten, running.moduleEnded]);
    expect(await realm.get(`/users?exact=true&username=${running.usernames[1]}`)).toHaveLength(1);
  });
}

describe("on the controller, the module ends", () => {
  const local = { ansible_connection: "local", ansible_node_interpreter: process.execPath };
  describe("started directly", () => endsWithItsTask(() => local, {}));
  describe("with become", () => endsWithItsTask(() => local, become));
  describe("as the child of a wrapper", () =>
    endsWithItsTask(() => {
      const wrapper = join(scratchFolder(), "node");
      writeFileSync(wrapper, `#!/bin/sh\n${process.execPath} "$@"\nexit $?\n`, { mode: 0o755 });
      return { ...local, ansible_node_interpreter: wrapper };
    }, {}));
  outlivesAnsibleWithAsync(() => ({ ...local, ansible_python_interpreter: join(inject("ansible").tools, "python") }));
});

describe.skipIf(!sshdPath)("over SSH, the module ends", () => {
  const host = useSshd();
  describe("plainly", () => endsWithItsTask(() => host, {}));
  describe("with become", () => endsWithItsTask(() => host, become));
  describe("without a terminal", () => endsWithItsTask(() => ({ ...host, ansible_ssh_use_tty: false }), {}));
  outlivesAnsibleWithAsync(() => host);
});
