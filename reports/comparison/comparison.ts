/** Platforms side by side: every target of one or more runs. Like a tally, it does not grow with the number of cases. */
import { basename, resolve } from "node:path";
import { Spread, testTitle } from "../counting/describe-results.js";
import { Groups } from "../counting/groups.js";
import { Mismatches } from "../counting/mismatches.js";
import { byBadness, type Example, Score } from "../counting/score.js";
import { Diagnosis } from "../faults/diagnosis.js";
import { isBuiltIn } from "../faults/upstream/match.js";
import { changeOf, counterpart, isWorsening, withMended } from "../policy/change.js";
import { whyUnmatched } from "../record/header-differences.js";
import type { Row } from "../record/join.js";
import { RecordError } from "../record/layout.js";
import type { RunRecord } from "../record/reader.js";
import { errorOf, isAnswered, isFailure, worseFirst } from "../record/results.js";
import type { CaseEntry, RunHeader } from "../record/schema.js";
import { Ranking } from "./ranking.js";

export interface Platform {
  readonly label: string;
  readonly header: RunHeader;
  readonly target: RunHeader["targets"][number];
  /** Over all its cases, shared or not. */
  readonly score: Score;
  readonly diagnosis: Diagnosis;
}

export interface RoutineRanking {
  readonly routine: string;
  readonly ranking: Ranking;
  readonly scores: readonly Score[];
}

/** The cases of one routine in which the same platforms fail a test and the others do not. */
export interface Disagreement extends Spread {
  readonly title: string;
  /** The worst failure, whose platform it is, and every platform's result on that check. */
  worst: { readonly example: Example; readonly column: number; readonly results: readonly (Example | undefined)[] };
}

/** A target's own label if no other has it, or else with as much of its folder as tells it apart. */
function labelsOf(records: readonly RunRecord[]): string[] {
  const choices = records.flatMap(({ folder, header: { targets } }) =>
    targets.map(({ label }) => [
      label,
      ...[basename(resolve(folder)), folder].map((name) => (targets.length > 1 ? `${name}: ${label}` : name)),
    ]),
  );
  const isTaken = (own: readonly string[], level: number): boolean =>
    choices.some((other) => other !== own && other[level] === own[level]);
  return choices.map((own) => own.find((_, level) => !isTaken(own, level)) ?? own[2]);
}

/** The same check in another platform's case; but beside a call that gave no answer, that case's worst. */
function beside(failure: Example, other: CaseEntry | undefined): Example | undefined {
  if (!other) return undefined;
  if (isAnswered(failure.entry))
    return (
      counterpart(failure, other) ??
      counterpart(failure, { ...other, results: [...withMended({ ...other, failure: undefined }, failure.entry)] })
    );
  return { entry: other, result: other.results.toSorted(worseFirst)[0] };
}

export class Comparison {
  readonly platforms: readonly Platform[];
  readonly overall = new Ranking();
  readonly routines = new Groups<RoutineRanking>();
  readonly precisions = new Groups<{ readonly precision: string; readonly ranking: Ranking }>();
  readonly matrices = new Groups<{ isDouble: boolean; matrix: CaseEntry["matrix"]; ranking: Ranking }>();
  readonly mismatches = new Mismatches();
  /** Cases that at least two platforms ran, and those of them on which two disagree. */
  shared = 0;
  disagreeing = 0;
  /** The built-in solvers were left out of a ranking in s or c. */
  hasUnranked = false;
  private readonly disagreementGroups = new Groups<Disagreement>();
  private readonly routineOrder: ReadonlyMap<string, number>;

  /** `diagnoses` are those of a tally that is given the same cases. Without them it makes its own. */
  constructor(
    records: readonly RunRecord[],
    private readonly diagnoses?: readonly Diagnosis[],
  ) {
    const [first] = records;
    for (const { folder, header } of records) {
      const why = whyUnmatched(header, first.header);
      if (why) throw new RecordError(`${folder} cannot be matched with ${first.folder}: ${why}`);
    }
    const labels = labelsOf(records);
    this.platforms = records
      .flatMap(({ header }) => header.targets.map((target) => ({ header, target })))
      .map(({ header, target }, k) => {
        const diagnosis = diagnoses?.[k] ?? new Diagnosis(target, header);
        return { header, target, label: labels[k], score: new Score(), diagnosis };
      });
    this.routineOrder = new Map(first.header.routines.map((routine, k) => [routine, k]));
  }

  /** The worst first. */
  get disagreements(): Disagreement[] {
    return this.disagreementGroups.sorted().sort((a, b) => byBadness(a.worst.example, b.worst.example));
  }

  add(row: Row): void {
    const cases = row.map((entry) => (entry?.kind === "case" ? entry : undefined));
    const present = cases.filter((entry) => entry !== undefined);
    if (present.length === 0) return;
    const [{ routine, precision, matrix, id, hash }] = present;
    const { ranking, scores } = this.routines.at([this.routineOrder.get(routine) ?? -1, routine], () => ({
      routine,
      ranking: new Ranking(),
      scores: cases.map(() => new Score()),
    }));
    for (const [k, entry] of cases.entries()) {
      if (entry && !this.diagnoses) this.platforms[k].diagnosis.add(entry);
      for (const result of entry?.results ?? []) {
        for (const score of [scores[k], this.platforms[k].score]) if (entry) score.add({ entry, result });
      }
    }
    if (present.length < 2) return;
    if (present.some((entry) => entry.hash !== hash)) {
      this.mismatches.add(id);
      return;
    }
    this.shared++;
    const isDouble = precision === "d" || precision === "z";
    const rankings = [
      { ranking },
      { ranking: this.overall },
      this.precisions.at(["sdcz".indexOf(precision)], () => ({ precision, ranking: new Ranking() })),
      this.matrices.at([Number(!isDouble), matrix], () => ({ isDouble, matrix, ranking: new Ranking() })),
    ];
    const ranked = isDouble ? cases : this.inBinary32(cases);
    for (const each of rankings) each.ranking.add(ranked);
    this.addDisagreement(cases);
  }

  /** The built-in solvers compute s and c in binary64, so they would beat any platform that does not. */
  private inBinary32(cases: readonly (CaseEntry | undefined)[]): readonly (CaseEntry | undefined)[] {
    const own = cases.map((entry, k) => (isBuiltIn(this.platforms[k].target) ? undefined : entry));
    if (!own.some(Boolean)) return cases;
    this.hasUnranked ||= own.some((entry, k) => entry !== cases[k]);
    return own;
  }

  /** Two platforms disagree where going from one to the other would fail a run against a baseline. */
  private addDisagreement(cases: readonly (CaseEntry | undefined)[]): void {
    const [worst] = cases
      .flatMap((entry, column) =>
        entry ? entry.results.filter(isFailure).map((result) => ({ example: { entry, result }, column })) : [],
      )
      .map((failure) => ({ ...failure, results: cases.map((other) => beside(failure.example, other)) }))
      .filter(({ example, results }) => results.some((other) => other && isWorsening(changeOf(other, example))))
      .sort((a, b) => byBadness(a.example, b.example));
    if (!worst) return;
    this.disagreeing++;
    const { entry, result } = worst.example;
    const title = errorOf(worst.example)?.cause ?? testTitle(this.platforms[worst.column].header.tests, entry, result);
    const pattern = worst.results.map((other) => Number(other !== undefined && isFailure(other.result)));
    const key = [entry.routine, title, ...pattern];
    const group = this.disagreementGroups.at(key, () => Object.assign(new Spread(), { title, worst }));
    group.include(entry);
    if (byBadness(worst.example, group.worst.example) < 0) group.worst = worst;
  }
}
