import type { KeycloakAPI } from "../keycloak/api.js";
import type { Report } from "../task/report.js";
import type { Change } from "../task/task.js";
import type { RealmView } from "./realm-view.js";
import type { Work } from "./step.js";

/** The options that the runner reads of every module. */
export interface CommonOptions {
  realm: string;
  state: "present" | "absent" | "gathered";
}

/** One task's options and its way to the realm. */
export interface Context<Options = CommonOptions> {
  options: Options;
  api: KeycloakAPI;
  view: RealmView;
  report: Report;
}

/**
 * One kind of thing in a realm. `Wanted` is what a task asks for, and `Current` what the server has of it.
 * Only the steps of a plan write. The other methods may read, and tell `report` of mistakes.
 */
export interface Kind<Options extends CommonOptions, Wanted, Current> {
  /** What a task is about. `title` starts the result's `msg`, as in "Client 'kiosk'". */
  subject(options: Options): { kind: string; name: string; title: string };
  /** Finds every mistake that shows without a server. With any, the task makes no request. */
  check(options: Options, report: Report): Wanted;
  read(context: Context<Options>, wanted: Wanted): Promise<Current>;
  /** Stands in for `read` in a realm that does not exist yet. */
  blank(wanted: Wanted, view: RealmView): Current;
  plan(context: Context<Options>, wanted: Wanted, current: Current): Promise<Plan>;
  /** `gathered` is the server's state as options of the module. The runner adds `realm`. */
  gather(context: Context<Options>, wanted: Wanted, current: Current): Promise<Result & { gathered: object }>;
  /** Makes the result's `diff` a pair of maps instead of text. */
  diffAsMaps?: true;
}

export interface Plan {
  steps: Work[];
  /** Called once the steps have run, or in check mode without running them. */
  result(run: Run): Result;
}

/** A module's own keys of the result. A `msg` replaces the runner's. */
export interface Result {
  end_state: unknown;
  msg?: string;
  [key: string]: unknown;
}

/** What became of a plan. */
export interface Run {
  /** False in check mode. */
  applied: boolean;
  changes: Change[];
  /** The runner's own message, such as "Client 'kiosk' would be created". */
  msg: string;
  /** `deleted`, or in check mode `would be deleted`. */
  tense(participle: string): string;
}
