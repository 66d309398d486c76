/**
 * All that the reports show, gathered in one pass over a record. It does not grow with the number of cases, and does
 * not depend on the order of the lines.
 */
import type { Comparison } from "../comparison/comparison.js";
import { testTitle } from "../counting/describe-results.js";
import { Groups } from "../counting/groups.js";
import { type Example, Score } from "../counting/score.js";
import { failsRun, type Policy, Review, type Ruling } from "../policy/policy.js";
import { Completion } from "../record/completion.js";
import { OUTCOMES, type Outcome } from "../record/layout.js";
import { isFailure, worseFirst } from "../record/results.js";
import type { CaseEntry, Curve, Entry, RunHeader, SkipEntry } from "../record/schema.js";
import { Cause, Causes } from "./cause.js";

export interface TestTally {
  readonly title: string;
  /** Those that fail the run, and those that the policy lets pass. */
  readonly failures: Cause;
  readonly excused: Cause;
}

export interface RoutineTally {
  readonly target: string;
  readonly routine: string;
  readonly score: Score;
  /** By matrix type or file. */
  readonly matrices: Groups<Score>;
  readonly tests: Groups<TestTally>;
}

export interface Skip {
  readonly target: string;
  readonly routine: string;
  readonly reason: string;
  checks: number;
}

export interface GrowthPoint {
  readonly target: string;
  readonly check: string;
  readonly precision: string;
  readonly order: number;
  readonly score: Score;
}

export type Verdict = "passed" | "failed" | "incomplete" | "empty" | "unmatched";

const EXAMPLES_OF_A_TEST = 5;

export class Tally {
  readonly progress: Completion;
  readonly review: Review;
  readonly total = new Score();
  /** Failed checks by outcome. */
  readonly failures = Object.fromEntries(OUTCOMES.map((outcome) => [outcome, 0])) as Record<Outcome, number>;
  readonly causes = new Causes();
  readonly routines = new Groups<RoutineTally>();
  /** Ratios only: a case with no answer has none. */
  readonly growth = new Groups<GrowthPoint>();
  readonly skips = new Groups<Skip>();
  readonly notes = new Groups<{ readonly target: string; readonly note: string; cases: number }>();
  /** By chart, and within it by series. */
  readonly charts = new Groups<{ readonly target: string; readonly curves: Groups<Curve> }>();
  /** Of a run with several targets. */
  comparison?: Comparison;
  skipped = 0;
  /** Advisory checks at or above THRESH. */
  advisory = 0;
  private readonly routinesByName = new Groups<RoutineTally>();

  constructor(
    readonly header: RunHeader,
    policy: Policy = {},
  ) {
    this.progress = new Completion(header.cases);
    this.review = new Review(policy, header);
  }

  get verdict(): Verdict {
    const { baseline, blocking } = this.review;
    if (!this.progress.complete) return "incomplete";
    if (baseline?.gaps.some(({ isLoss }) => isLoss)) return "failed";
    if (this.total.checks === 0) return "empty";
    if (baseline && (baseline.matched === 0 || baseline.mismatches.cases > 0)) return "unmatched";
    return blocking > 0 ? "failed" : "passed";
  }

  /** `earlier` is the same case in the baseline. */
  add(entry: Entry, earlier?: CaseEntry): void {
    this.progress.add(entry);
    if (entry.kind === "skip") this.addSkip(entry);
    else if (entry.kind === "case") this.addCase(entry, earlier);
  }

  private addSkip({ target, routine, reason, checks }: SkipEntry): void {
    this.skips.at([target, routine, reason], () => ({ target, routine, reason, checks: 0 })).checks += checks;
    this.skipped += checks;
  }

  private addCase(entry: CaseEntry, earlier: CaseEntry | undefined): void {
    const { target, failure } = entry;
    for (const note of entry.notes ?? []) this.notes.at([target, note], () => ({ target, note, cases: 0 })).cases++;
    for (const curve of entry.curves ?? []) {
      this.charts
        .at([target, curve.chart], () => ({ target, curves: new Groups() }))
        .curves.at([curve.series], () => curve);
    }
    this.review.known?.note(entry);
    const routine = this.routinesByName.at([target, entry.routine], () => this.newRoutine(entry));
    const onMatrix = routine.matrices.at([entry.matrix], () => new Score());
    // With no answer, now or in the baseline, the checks of a case share one cause and it is counted once.
    const shared = new Map<string, Ruling>();
    for (const result of entry.results) {
      const example = { entry, result };
      this.total.add(example);
      routine.score.add(example);
      onMatrix.add(example);
      const ruling = this.review.rule(example, earlier);
      const title = this.addToTest(routine, example, ruling);
      if (isFailure(result)) this.failures[result.outcome]++;
      else if (result.outcome !== "pass") this.advisory++;
      if (!failure) this.addToGrowth(example);
      if (!ruling) continue;
      const other = shared.get(ruling.standing);
      if (!failure && !(ruling.standing === "fixed" && earlier?.failure)) this.causes.add(title, ruling);
      else if (!other || worseFirst(result, other.result) < 0) shared.set(ruling.standing, ruling);
    }
    for (const ruling of shared.values()) this.causes.add((failure ?? earlier?.failure)?.cause ?? "", ruling);
  }

  /** Returns the test's title. */
  private addToTest({ tests }: RoutineTally, { entry, result }: Example, ruling: Ruling | undefined): string {
    const title = testTitle(this.header.tests, entry, result);
    const test = tests.at([result.test ?? title, title], () => ({
      title,
      failures: new Cause(title),
      excused: new Cause(title),
    }));
    if (ruling && isFailure(result))
      (failsRun(ruling.standing) ? test.failures : test.excused).add(ruling, EXAMPLES_OF_A_TEST);
    return title;
  }

  private addToGrowth(example: Example): void {
    const { target, precision, order } = example.entry;
    const { check } = example.result;
    this.growth
      .at([target, check, precision, order], () => ({ target, check, precision, order, score: new Score() }))
      .score.add(example);
  }

  private newRoutine({ target, routine }: CaseEntry): RoutineTally {
    const { targets, routines } = this.header;
    const key = [targets.findIndex(({ label }) => label === target), routines.indexOf(routine), routine];
    return this.routines.at(key, () => ({
      target,
      routine,
      score: new Score(),
      matrices: new Groups(),
      tests: new Groups(),
    }));
  }
}
