// `state: rendered` ends where other tasks log in.
import type { Checked } from "../../definition/check.js";
import type { Options } from "../../definition/options.js";
import { renderDefinition } from "../../definition/render.js";
import type { Report } from "../../lib/task/report.js";
import { checkTask, type Module } from "../common/define.js";
import { schema } from "./options.js";

export function renderModule(check: (options: Options, report: Report) => Checked): Module {
  return async (given, validate, task) => {
    const { options, report } = checkTask<Options>(given, schema, validate, task, [check]);
    const checked = check(options, report);
    report.stopIfRefused();
    const { definition, secrets, skipped } = renderDefinition(checked, report);
    const msg = `Realm '${options.realm}' rendered`;
    return {
      msg,
      changes: [],
      risks: [],
      end_state: {},
      rendered: { realm: options.realm, definition },
      secrets,
      skipped,
    };
  };
}
