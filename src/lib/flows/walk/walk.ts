// Follows every login through a flow at once, by the rules of Keycloak's DefaultAuthenticationFlow.
// Where the outcome depends on more than the flow, it takes both: no real login is missing from the ways that it finds.
import { sortedSet } from "../../util/collections.js";
import type { Step } from "../model.js";
import {
  type Condition,
  conditionOf,
  hasCredential,
  LEVEL_CONDITION,
  progress,
  type Verdict,
  verdictFact,
} from "./conditions.js";
import { Memory } from "./memory.js";
import { type Aid, behaviourOf, isStock, type Proof } from "./providers.js";
import { type Purpose, showsPages } from "./purpose.js";
import { type Move, movesOf } from "./step.js";
import { enabledNodesOf, isConditionalSubFlow, type Node, nameOf } from "./tree.js";
import { after, lengthOf, merged, type Way } from "./way.js";

export interface Scenario {
  purpose: Purpose;
  aids: readonly Aid[];
  /** The conditions whose role or client scope does not exist. */
  dangling?: ReadonlySet<Step>;
  /** Keeps to the logins for which these conditions, all of one sub-flow, hold. */
  assumed?: Node[];
  /** Picks the steps that a way's `sought` tells of. */
  seeks?(node: Node, proof?: Proof): boolean;
  /** Keeps to the logins of which these facts are true or false. */
  given?: ReadonlyMap<string, boolean>;
  /** Names what a step asks of the person, for a way's `demands`. */
  demandOf?(node: Node, move: Move): string | undefined;
}

export interface Walk {
  /** One way for each state in which a login can get through. */
  ways: Way[];
  /** The longest of the ways that let nobody in. */
  deadEnd?: Way;
  /** The steps that some login runs, and the sub-flows that it enters. */
  reached: Set<Node>;
  reachedWithUser: Set<Node>;
  /** The conditions and CONDITIONAL sub-flows that some login is tested against, and the conditions that then hold. */
  judged: Set<Node>;
  held: Set<Node>;
  /** The flows that fail some login because each of their steps is skipped. */
  leftEmpty: Set<Node>;
  /** Whether some of `ways` may combine conditions that exclude each other. */
  isApproximate: boolean;
}

/** A login that fails a step is not over: an alternative may follow, and finds the user that it has identified. */
interface Ends {
  passed: Way[];
  failed: Way[];
}

/** What the conditions of a sub-flow make of the logins that come to it. */
interface Verdicts {
  admitted: Way[];
  skipped: Way[];
  failed: Way[];
}

export function walk(root: Node, scenario: Scenario): Walk {
  return new Walker(root, scenario).walk();
}

class Walker {
  private readonly memory = new Memory();
  private readonly conditions = new Map<Node, Condition>();
  /** The position of the last step that can make each fact true. */
  private readonly lastSetAt = new Map<string, number>();
  private readonly handedOver: Way[] = [];
  private readonly seen = {
    reached: new Set<Node>(),
    reachedWithUser: new Set<Node>(),
    judged: new Set<Node>(),
    held: new Set<Node>(),
    leftEmpty: new Set<Node>(),
  };
  private deadEnd?: Way;

  constructor(
    private readonly root: Node,
    private readonly scenario: Scenario,
  ) {
    for (const node of enabledNodesOf(root)) {
      const { step, position } = node;
      if (node.isCondition) this.memory.willRead(this.condition(node).facts, position);
      else if (step.subFlow) this.lastSetAt.set(progress.finished(step.subFlow.alias), position);
      else {
        const { credential, outcomes } = behaviourOf(step);
        if (credential) this.memory.willRead([hasCredential(credential)], position);
        for (const { proves } of outcomes) if (proves) this.lastSetAt.set(progress.used(proves), position);
      }
    }
  }

  walk(): Walk {
    const { purpose, assumed = [] } = this.scenario;
    const { passed, failed } = this.enter(this.root, this.starts(), false);
    const isIn = (way: Way): boolean => way.hasUser || purpose === "client";
    for (const way of failed) this.stop(way);
    for (const way of passed) if (!isIn(way)) this.stop(after(way, "the flow ends, and no user is known"));
    const isConstant = assumed.every((node) => this.condition(node).isConstant);
    const ways = merged([...passed.filter(isIn), ...this.handedOver]).filter((way) => isConstant || way.metAssumption);
    return { ways, deadEnd: this.deadEnd, ...this.seen, isApproximate: this.memory.hasOverflowed };
  }

  /** What a constant condition is assumed to find is true from the start, also on ways that never come to it. */
  private starts(): Way[] {
    const { purpose, assumed = [], given = new Map<string, boolean>() } = this.scenario;
    this.memory.pin([...given.keys()]);
    const known = new Map([...this.memory.initialFacts(), ...given]);
    const blank = { isProven: false, hasSession: false, sought: "missed", metAssumption: false } as const;
    let ways: Way[] = [{ ...blank, hasUser: true, facts: known, waiting: [] }];
    for (const { isConstant, facts, judge } of assumed.map((node) => this.condition(node))) {
      if (!isConstant) continue;
      this.memory.pin(facts);
      ways = ways.flatMap(judge).flatMap(([way, verdict]) => (verdict === true ? way : []));
    }
    return ways.map((way) => ({ ...way, hasUser: purpose === "post_login" }));
  }

  /** `mayChoose`: an earlier page can have offered the alternatives in here under "Try another way". */
  private enter(node: Node, ways: Way[], mayChoose: boolean): Ends {
    if (ways.length === 0) return { passed: [], failed: [] };
    this.seen.reached.add(node);
    if (ways.some(({ hasUser }) => hasUser)) this.seen.reachedWithUser.add(node);
    const { subFlow, provider } = node.step;
    if (!subFlow) return this.runProvider(node, ways);
    const form = provider ? this.runProvider(node, ways) : { passed: ways, failed: [] };
    if (provider && node.required.length === 0) return form;
    const { passed, failed } =
      node.alternatives.length > 0
        ? this.runAlternatives(node, form.passed, mayChoose)
        : this.runRequired(node, form.passed, mayChoose);
    const finish = (way: Way): Way =>
      this.memory.note(
        this.scenario.seeks?.(node) ? { ...way, sought: "passed" } : way,
        progress.finished(subFlow.alias),
      );
    return { passed: this.memory.settle(passed.map(finish), node.end), failed: this.memory.settle(failed, node.end) };
  }

  private runProvider(node: Node, ways: Way[]): Ends {
    const { purpose, aids } = this.scenario;
    const ends: Ends = { passed: [], failed: [] };
    for (const move of ways.flatMap((way) => movesOf(node, way, purpose))) {
      if (move.needs && !aids.includes(move.needs)) continue;
      const way = this.make(move, node);
      if (move.result === "refuses") this.stop(way);
      else if (move.result === "leaves") this.handedOver.push({ ...way, facts: new Map(), waiting: [] });
      else ends[move.result === "passes" ? "passed" : "failed"].push(way);
    }
    return ends;
  }

  private make(move: Move, node: Node): Way {
    const { way, result, identifies, proves, setsUp, submits, note } = move;
    const demand = this.scenario.demandOf?.(node, move);
    const counts = (result !== "fails" || proves !== undefined) && this.scenario.seeks?.(node, proves ?? setsUp);
    const next = after(way, `${nameOf(node)} ${note ?? "passes"}`, {
      demands: demand ? sortedSet([...(way.demands ?? []), demand]) : way.demands,
      hasUser: way.hasUser || identifies === true,
      isProven: way.isProven || proves !== undefined,
      hasSession: way.hasSession || proves === "cookie",
      sought: !counts || way.sought === "passed" ? way.sought : setsUp ? "set up" : "passed",
      waiting: submits ? way.waiting.map((entry) => ({ ...entry, isDue: true })) : way.waiting,
    });
    return proves ? this.memory.note(next, progress.used(proves)) : next;
  }

  private runAlternatives(node: Node, start: Way[], mayChooseHere: boolean): Ends {
    const passed: Way[] = [];
    const round = (arrivals: Way[]): Way[] => {
      let [ways, mayChoose] = [arrivals, mayChooseHere];
      for (const alternative of node.alternatives) {
        // For a known user, the server itself starts with the credential that they prefer.
        const choosing = arrivals.filter(({ hasUser }) => mayChoose || (hasUser && asksForCredential(alternative)));
        const ends = this.enter(
          alternative,
          this.memory.settle([...ways, ...choosing], alternative.position),
          mayChoose,
        );
        passed.push(...ends.passed);
        ways = ends.failed;
        mayChoose ||= showsPages(this.scenario.purpose) && mayShowPage(alternative);
      }
      return ways;
    };
    const [known, unknown] = [start.filter(({ hasUser }) => hasUser), start.filter(({ hasUser }) => !hasUser)];
    // An alternative can identify the user and then fail. The server then goes through the others again.
    const failedOnce = unknown.length > 0 ? round(unknown) : [];
    const identified = failedOnce.filter(({ hasUser, hasSession }) => hasUser && !hasSession);
    const failed = round([...known, ...identified.map((way) => this.memory.rewound(way, node.position))]);
    return { passed, failed: [...failedOnce, ...failed] };
  }

  private runRequired(node: Node, start: Way[], mayChoose: boolean): Ends {
    const failed: Way[] = [];
    const admit = (child: Node, ways: Way[]): Verdicts => {
      if (!isConditionalSubFlow(child)) return { admitted: ways, skipped: [], failed: [] };
      const verdicts = this.judge(child, ways);
      failed.push(...verdicts.failed);
      return verdicts;
    };
    const pass = (child: Node, ways: Way[]): Way[] => {
      const ends = this.enter(child, ways, mayChoose);
      failed.push(...ends.failed);
      return ends.passed;
    };
    // Ways on which a step has passed, and those on which each so far was skipped.
    let [busy, idle]: [Way[], Way[]] = [[], start];
    for (const child of node.required) {
      const [ofBusy, ofIdle] = [admit(child, busy), admit(child, idle)];
      busy = [...pass(child, [...ofBusy.admitted, ...ofIdle.admitted]), ...ofBusy.skipped];
      idle = this.memory.settle(ofIdle.skipped, child.end);
      for (const due of dueIn(node, busy)) {
        const isDue = ({ waiting }: Way): boolean => waiting.some((entry) => entry.node === due && entry.isDue);
        const returning = busy.filter(isDue).map((way) => notWaiting(way, (other) => other === due));
        const { admitted, skipped } = admit(due, returning);
        busy = this.memory.settle(
          [...busy.filter((way) => !isDue(way)), ...pass(due, admitted), ...skipped],
          child.end,
        );
      }
      busy = this.memory.settle(busy, child.end);
    }
    if (idle.length > 0) this.seen.leftEmpty.add(node);
    failed.push(...idle.map((way) => after(way, `${nameOf(node)} fails, since none of its steps ran`)));
    const leave = (way: Way): Way => notWaiting(way, ({ parent }) => parent === node);
    return { passed: busy.map(leave), failed: failed.map(leave) };
  }

  /** All of a sub-flow's conditions must hold, and it must have one. */
  private judge(subFlow: Node, ways: Way[]): Verdicts {
    const { assumed = [] } = this.scenario;
    const skip = (way: Way, reason: string): Way => after(way, `${nameOf(subFlow)} is skipped, since ${reason}`);
    const [skipped, failed]: [Way[], Way[]] = [[], []];
    if (ways.length > 0) this.seen.judged.add(subFlow);
    if (subFlow.conditions.length === 0)
      return { admitted: [], skipped: ways.map((way) => skip(way, "it has no condition")), failed };
    let admitted = ways;
    const first = subFlow.conditions.filter((node) => assumed.includes(node));
    for (const node of new Set([...first, ...subFlow.conditions])) {
      const condition = this.condition(node);
      const holding: Way[] = [];
      for (const [way, verdict] of admitted.flatMap((one) => this.verdicts(node, one))) {
        this.seen.judged.add(node);
        if (verdict === true) holding.push(node === first.at(-1) ? { ...way, metAssumption: true } : way);
        else if (verdict === "throws") failed.push(after(way, `${nameOf(node)} fails the flow`));
        else {
          const mayYetHold =
            (condition.needsUser && !way.hasUser) ||
            condition.facts.some((fact) => !way.facts.get(fact) && (this.lastSetAt.get(fact) ?? 0) >= subFlow.end);
          const waiting = mayYetHold ? [...way.waiting, { node: subFlow, isDue: false }] : way.waiting;
          skipped.push({ ...skip(way, `${nameOf(node)} does not hold`), waiting });
        }
      }
      if (holding.length > 0) this.seen.held.add(node);
      admitted = this.memory.settle(holding, subFlow.position);
    }
    const isLevel = subFlow.conditions.some(({ step }) => step.provider === LEVEL_CONDITION);
    const admit = (way: Way): Way =>
      after(isLevel ? this.memory.note(way, progress.reachedLevel) : way, `${nameOf(subFlow)} applies`);
    return { admitted: admitted.map(admit), skipped, failed };
  }

  /** Where the model takes both verdicts, the scenario may give one. */
  private verdicts(node: Node, way: Way): Verdict[] {
    const verdicts = this.condition(node).judge(way);
    const given = this.scenario.given?.get(verdictFact(node.step));
    return given === undefined || verdicts.length < 2 ? verdicts : verdicts.filter(([, verdict]) => verdict === given);
  }

  private condition(node: Node): Condition {
    const condition = this.conditions.get(node) ?? conditionOf(node, this.scenario.dangling ?? new Set());
    this.conditions.set(node, condition);
    return condition;
  }

  private stop(way: Way): void {
    if (!this.deadEnd || lengthOf(way) > lengthOf(this.deadEnd)) this.deadEnd = way;
  }
}

const QUIET_PROVIDERS = ["auth-cookie", "allow-access-authenticator", "deny-access-authenticator"];

function mayShowPage(node: Node): boolean {
  const isQuiet = ({ step, isCondition }: Node): boolean =>
    isCondition || !step.provider || QUIET_PROVIDERS.includes(step.provider);
  return !enabledNodesOf(node).every(isQuiet);
}

function asksForCredential(node: Node): boolean {
  return enabledNodesOf(node).some(
    ({ step }) => step.provider && (!isStock(step.provider) || behaviourOf(step).credential),
  );
}

function dueIn(parent: Node, ways: Way[]): Node[] {
  const due = ways.flatMap(({ waiting }) =>
    waiting.flatMap(({ node, isDue }) => (isDue && node.parent === parent ? node : [])),
  );
  return [...new Set(due)].sort((one, other) => one.position - other.position);
}

function notWaiting(way: Way, forWhich: (node: Node) => boolean): Way {
  return { ...way, waiting: way.waiting.filter(({ node }) => !forWhich(node)) };
}
