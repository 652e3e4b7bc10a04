import type { Found } from "../../kinds/key/kind.js";
import { certificateIn } from "../../kinds/key/pem.js";
import type { Outcome } from "../../kinds/key/plan.js";
import { effectiveConfig } from "../../kinds/key/providers.js";
import type { Options } from "../../kinds/key/schema.js";
import { type PlainComponent, plainConfig, secretKeysOf } from "../../lib/parts/component.js";
import { withoutUndefined } from "../../lib/util/collections.js";
import { componentState, whatHappened } from "../common/component-results.js";
import type { Result, Results } from "../common/run-task.js";

export const results: Results<Options, Outcome, Found> = {
  subject: ({ name }) => ({ kind: "key", name, title: `Realm key ${name}` }),

  ofRun(outcome, run, options) {
    const [before, after] = [outcome.before, outcome.after].map((key) => key && withPublicSettings(key));
    const updated = `${run.applied ? "was" : "would be"} ${options.force ? "forcibly " : ""}updated`;
    const unseen = outcome.isReplaced && !options.force ? `${run.tense("changed")}: a new private key` : updated;
    return {
      msg: `Realm key ${options.name} ${whatHappened({ before, after }, run, unseen)}`,
      ...describeKey(outcome, options),
      ...(options.state === "present" && { unverified: run.unverified }),
    };
  },

  ofGathering: ({ stored, secrets = [] }, options) => ({
    ...(!stored.after && { msg: `Realm key ${options.name} not present` }),
    ...describeKey(stored, options),
    secrets,
  }),
};

/** With the defaults that the server does not store, and without the key pair and the passwords. */
function withPublicSettings(key: PlainComponent): PlainComponent {
  const hidden = ["certificate", ...secretKeysOf(key)];
  return {
    ...key,
    config: Object.fromEntries(Object.entries(effectiveConfig(key)).filter(([name]) => !hidden.includes(name))),
  };
}

function describeKey({ after, metadata }: Outcome, { realm, config }: Options): Result {
  if (!after) return { end_state: {} };
  const key = withPublicSettings(after);
  // Playbooks for community.general read back their `algorithm`, also where the provider stores none.
  const { algorithm } = plainConfig(config);
  if (algorithm) key.config.algorithm ??= algorithm;
  const certificate = certificateIn(metadata?.certificate);
  const key_info =
    metadata &&
    withoutUndefined({
      kid: metadata.kid,
      status: metadata.status,
      certificate_fingerprint: certificate?.fingerprint256,
      valid_to: certificate && Date.parse(certificate.validTo),
    });
  return {
    end_state: { ...componentState(key, realm), ...(key_info && { key_info }) },
    kid: metadata?.kid ?? null,
    public_key: metadata?.publicKey ?? null,
    certificate: metadata?.certificate ?? null,
  };
}
