import { defineConfig } from "vitest/config";
import { LongestFirst } from "./tests/support/longest-first.js";

const withServer = { globalSetup: "tests/support/global-setup.ts", testTimeout: 300_000, hookTimeout: 300_000 };
const withoutServer = { testTimeout: 60_000 };

const projects = [
  // RECORD_REALM renews the recording that stands in for the server.
  {
    test: {
      name: "unit",
      include: ["tests/unit/**/*.test.ts"],
      ...(process.env.RECORD_REALM ? withServer : withoutServer),
    },
  },
  { test: { name: "server", include: ["tests/{conformance,integration,playbooks}/**/*.test.ts"], ...withServer } },
];

// Under `npm run test:cluster`. The tests that kill a node come last, with the cluster to themselves.
const clusterProjects = [
  { test: { name: "server", include: ["tests/integration/**/*.test.ts"], ...withServer } },
  {
    test: {
      name: "cluster",
      include: ["tests/cluster/**/*.test.ts"],
      ...withServer,
      fileParallelism: false,
      sequence: { groupOrder: 1 },
    },
  },
];

export default defineConfig({
  test: {
    globalSetup: "tests/support/bundle-setup.ts",
    // One more than CI has cores, since many tests wait for retries and timeouts.
    maxWorkers: 3,
    sequence: { sequencer: LongestFirst },
    reporters: ["default", "./tests/support/summary-reporter.ts"],
    projects: process.env.REALMKIT_CLUSTER ? clusterProjects : projects,
  },
});
