import type { KeycloakAPI } from "../keycloak/api.js";
import type { Report } from "../task/report.js";
import type { RealmView } from "./realm-view.js";
import type { Work } from "./step.js";

/** The options that every kind has. */
export interface CommonOptions {
  realm: string;
  state: "present" | "absent" | "gathered";
  refuse_risks?: string[];
}

/** What a kind is asked for, by a task or by an entry of a definition, and its way to the realm. */
export interface Context<Options = CommonOptions> {
  options: Options;
  api: KeycloakAPI;
  view: RealmView;
  report: Report;
}

/**
 * One sort of thing in a realm. `Wanted` is what the options ask for, and `Stored` what the server has of it.
 * Only the steps of a plan write. The methods may read, and tell `report` of mistakes.
 */
export interface Kind<Options extends CommonOptions, Wanted, Stored, Outcome, Found extends Gathered = Gathered> {
  /** Finds every mistake that shows without a server. With any, the task makes no request. */
  check(options: Options, report: Report): Wanted;
  read(context: Context<Options>, wanted: Wanted): Promise<Stored>;
  /** Stands in for `read` in a realm that does not exist yet. */
  blank(wanted: Wanted, view: RealmView): Stored | Promise<Stored>;
  plan(context: Context<Options>, wanted: Wanted, stored: Stored): Promise<Plan<Outcome>>;
  gather(context: Context<Options>, wanted: Wanted, stored: Stored): Promise<Found>;
}

export interface Plan<Outcome> {
  steps: Work[];
  /** The paths of the declared secrets that the server masks, and that could therefore not be compared. */
  unverified?: string[];
  /** The kind's records before and after. Called once the steps have run, or in check mode without running them. */
  outcome(run: { applied: boolean }): Outcome;
}

export interface Gathered {
  /** What the server has, as the kind's options without `realm`. */
  gathered: object;
  /** The paths of the secrets that those options lack. */
  secrets?: string[];
}
