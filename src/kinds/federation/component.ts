// To the server, a provider and each of its mappers is a component.
import { type Draft, type Settled, settleComponent } from "../../lib/parts/component-secrets.js";
import type { Context } from "../../lib/reconcile/kind.js";
import type { Report } from "../../lib/task/report.js";
import { PASSWORD_KEY } from "./keys.js";
import type { Options } from "./schema.js";

/** Decides what is written of a provider or a mapper. */
export function settle(context: Context<Options>, draft: Draft, report: Report): Promise<Settled> {
  const { options } = context;
  const rewrite_masked = options.rewrite_masked || options.bind_credential_update_mode === "always";
  return settleComponent(
    { ...context, options: { ...options, rewrite_masked } },
    { ...draft, secretKeys: [PASSWORD_KEY] },
    report,
  );
}
