/**
 * All that the reports show, gathered in one pass over a record. It does not grow with the number of cases, and does
 * not depend on the order of the lines.
 */
import { isFailure, OUTCOMES, type Outcome } from "../record/outcomes.js";
import { readRecord } from "../record/reader.js";
import type { CaseEntry, Curve, Entry, RunHeader } from "../record/schema.js";
import { testTitle } from "../wording.js";
import { Cause } from "./cause.js";
import { Groups } from "./groups.js";
import { byBadness, type Example, Score } from "./score.js";

export interface RoutineTally {
  readonly target: string;
  readonly routine: string;
  readonly score: Score;
  /** By matrix type or file. */
  readonly matrices: Groups<Score>;
  readonly tests: Groups<{ readonly title: string; readonly score: Score; readonly failures: Cause }>;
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

function worstFirst(causes: Groups<Cause>): Cause[] {
  return causes.sorted().sort((a, b) => byBadness(a.worst, b.worst));
}

export class Tally {
  readonly total = new Score();
  /** Failed checks by outcome. */
  readonly failures = Object.fromEntries(OUTCOMES.map((outcome) => [outcome, 0])) as Record<Outcome, number>;
  readonly routines = new Groups<RoutineTally>();
  /** Ratios only: a case with no answer has none. */
  readonly growth = new Groups<GrowthPoint>();
  readonly skips = new Groups<Skip>();
  readonly notes = new Groups<{ readonly target: string; readonly note: string; cases: number }>();
  /** By chart, and within it by series. */
  readonly charts = new Groups<{ readonly target: string; readonly curves: Groups<Curve> }>();
  cases = 0;
  skipped = 0;
  /** Advisory checks at or above THRESH. */
  advisory = 0;
  /** Absent if the run did not reach its end. */
  seconds?: number;
  private readonly causeGroups = new Groups<Cause>();
  private readonly adviceGroups = new Groups<Cause>();

  constructor(readonly header: RunHeader) {}

  get complete(): boolean {
    return this.seconds !== undefined && this.cases === this.header.cases;
  }

  get verdict(): "passed" | "failed" | "incomplete" | "empty" {
    if (!this.complete) return "incomplete";
    if (this.total.checks === 0) return "empty";
    return this.total.failed > 0 ? "failed" : "passed";
  }

  /** Why checks failed, the worst first. */
  get causes(): Cause[] {
    return worstFirst(this.causeGroups);
  }

  /** The same for advisory checks. */
  get advice(): Cause[] {
    return worstFirst(this.adviceGroups);
  }

  add(entry: Entry): void {
    if (entry.kind === "end") {
      this.seconds = entry.seconds;
      return;
    }
    this.cases++;
    const { target, routine } = entry;
    if (entry.kind === "skip") {
      const { reason, checks } = entry;
      this.skips.at([target, routine, reason], () => ({ target, routine, reason, checks: 0 })).checks += checks;
      this.skipped += checks;
      return;
    }
    for (const note of entry.notes ?? []) this.notes.at([target, note], () => ({ target, note, cases: 0 })).cases++;
    for (const curve of entry.curves ?? []) {
      this.charts
        .at([target, curve.chart], () => ({ target, curves: new Groups() }))
        .curves.at([curve.series], () => curve);
    }
    for (const result of entry.results) this.addResult({ entry, result });
    if (entry.failure) this.addCause(this.causeGroups, entry.failure.cause, { entry, result: entry.results[0] });
  }

  private addResult(example: Example): void {
    const { entry, result } = example;
    const title = testTitle(this.header.tests, entry, result);
    const routine = this.routineOf(entry);
    const test = routine.tests.at([result.test ?? title, title], () => ({
      title,
      score: new Score(),
      failures: new Cause(title),
    }));
    for (const score of [
      this.total,
      routine.score,
      test.score,
      routine.matrices.at([entry.matrix], () => new Score()),
    ]) {
      score.add(example);
    }
    if (isFailure(result)) {
      this.failures[result.outcome]++;
      test.failures.add(example);
    } else if (result.outcome !== "pass") this.advisory++;
    if (entry.failure) return;

    const point = { target: entry.target, check: result.check, precision: entry.precision, order: entry.order };
    this.growth.at(Object.values(point), () => ({ ...point, score: new Score() })).score.add(example);
    if (result.outcome !== "pass")
      this.addCause(result.advisory ? this.adviceGroups : this.causeGroups, title, example);
  }

  private routineOf({ target, routine }: CaseEntry): RoutineTally {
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

  private addCause(groups: Groups<Cause>, title: string, example: Example): void {
    groups.at([example.entry.target, example.entry.routine, title], () => new Cause(title)).add(example);
  }
}

export async function tallyRecord(folder: string): Promise<Tally> {
  const { header, entries } = await readRecord(folder);
  const tally = new Tally(header);
  for await (const entry of entries) tally.add(entry);
  return tally;
}
