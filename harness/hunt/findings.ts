/** What a hunt has found: for each routine and symptom, the gravest and then the simplest example, in a folder. */
import { rmSync } from "node:fs";
import type { Dice } from "../../matrices/structures/dice.js";
import { Groups } from "../../reports/counting/groups.js";
import { Diagnosis } from "../../reports/faults/diagnosis.js";
import type { FindingSummary } from "../../reports/hunt.js";
import { formatResult } from "../../reports/record/results.js";
import { CHECK_LIST } from "../kinds/index.js";
import type { Supervisor } from "../workers/supervisor.js";
import { type Confirmation, confirm } from "./confirm.js";
import { idInFolder, writeFinding, writeUnconfirmed } from "./finding-folder.js";
import type { Search } from "./search.js";
import { complexity, isSimpler, shrink } from "./shrink.js";
import type { Failed } from "./trial.js";

interface Group {
  summary: FindingSummary;
  /** The failure that the summary began with. */
  readonly first: Failed;
  /** Of the example in the folder. Lower is better. */
  rank?: readonly number[];
  example?: Confirmation;
  grade: number;
  /** The count of failures at which one is shrunk again, in the hope of a smaller example. */
  nextTry: number;
}

const NOT_AGAIN = "it did not happen again in a fresh process";
const NO_TIME = "the time ran out. Give it more --seconds";

/** The search is impatient, so a call that returns when it is given longer was only slow. */
const isWorthTelling = ({ outcome, doubt }: FindingSummary): boolean => !(outcome === "timeout" && doubt === NOT_AGAIN);

function outlineOf({ entry: { routine, order }, symptom }: Failed): Omit<FindingSummary, "hits" | "confirmed"> {
  const { kind, result } = symptom;
  return { routine, symptom: kind, outcome: result.outcome, result: formatResult(result), order };
}

export class Findings {
  private readonly groups = new Groups<Group>();
  /** The folders that were there before, from an earlier hunt, are never removed. */
  private readonly made = new Set<string>();
  /** Milliseconds spent on failures of a kind already found. */
  private polishing = 0;

  constructor(
    private readonly search: Search,
    private readonly out: string,
    /** For shrinking one failure, so that a large one does not keep the search from all else. */
    private readonly effort: { readonly seconds: number; readonly tries: number },
    private readonly announce: (summary: FindingSummary) => void,
  ) {}

  get summaries(): FindingSummary[] {
    return this.groups
      .sorted()
      .map(({ summary }) => summary)
      .filter(isWorthTelling);
  }

  /** The confirmed findings as a run would report them. A case id names the matrix in its finding's folder. */
  diagnosis(): Diagnosis | undefined {
    const [{ label }, { thresh }] = [this.search.target, this.search];
    let diagnosis: Diagnosis | undefined;
    for (const { example, summary } of this.groups.sorted()) {
      if (!(example && summary.confirmed && summary.folder)) continue;
      const id = idInFolder(example.entry.id, summary.folder);
      diagnosis ??= new Diagnosis(
        { ...example.identity, label },
        { types: [], tests: [], checks: CHECK_LIST, options: { thresh } },
      );
      diagnosis.add({ ...example.entry, id });
    }
    return diagnosis;
  }

  /** At the end: what the time ran out on keeps its matrix. */
  saveUnsettled(): void {
    for (const group of this.groups.sorted()) {
      if (group.summary.doubt === NO_TIME)
        group.summary = { ...group.summary, folder: writeUnconfirmed(this.out, group.first) };
    }
  }

  /** Shrinks, confirms and writes a failure, unless its group has a good enough example. */
  async add(failed: Failed, worker: Supervisor, dice: Dice): Promise<void> {
    const [{ symptom }, { routine, order }] = [failed, failed.entry];
    const group = this.groups.at([routine, symptom.kind, symptom.upstream ?? ""], () => ({
      summary: { ...outlineOf(failed), hits: 0, confirmed: false, doubt: NO_TIME },
      first: failed,
      grade: 0,
      nextTry: 0,
    }));
    const hits = ++group.summary.hits;
    const isGraver = symptom.grade > group.grade;
    const isDue = symptom.grade === group.grade && (hits >= group.nextTry || order < group.summary.order);
    if (!isGraver && !(isDue && this.polishing < performance.now() / 2)) return;
    group.grade = symptom.grade;
    group.nextTry = Math.ceil(1.5 * hits) + 1;
    const started = performance.now();
    const rival = !isGraver && group.summary.confirmed ? group.summary.order : undefined;
    const hasTime = (): boolean => this.search.hasTime(1) && performance.now() < started + 1000 * this.effort.seconds;
    const effort = { tries: this.effort.tries, rival, hasTime };
    await this.settle(group, await shrink(failed, this.search.probe(worker, 1), dice, effort));
    if (!isGraver) this.polishing += performance.now() - started;
  }

  private async settle(group: Group, failed: Failed): Promise<void> {
    const { trial, symptom } = failed;
    const rankIf = (confirmed: boolean): number[] => [Number(!confirmed), -symptom.grade, ...complexity(trial)];
    const isBetter = (rank: readonly number[]): boolean => !group.rank || isSimpler(rank, group.rank);
    if (!isBetter(rankIf(true))) return;
    const confirmation = await confirm(failed, this.search);
    if (!confirmation) {
      if (group.rank || group.summary.doubt === NOT_AGAIN) return;
      group.summary = { ...group.summary, doubt: NOT_AGAIN };
      if (isWorthTelling(group.summary)) this.announce(group.summary);
      return;
    }
    const doubter = confirmation.opinions.find(({ confirms }) => !confirms);
    const rank = rankIf(!doubter);
    if (!isBetter(rank)) return;
    group.rank = rank;
    const { folder, isNew, tried } = await writeFinding(this.out, confirmation, this.search);
    if (isNew) this.made.add(folder);
    // Another worker may have found a better one while this was being written.
    const stale = group.rank === rank ? group.summary.folder : folder;
    const before = group.summary;
    if (group.rank === rank) {
      const doubt = doubter && `${doubter.question.replace(/^./, (letter) => letter.toLowerCase())}: ${doubter.answer}`;
      group.example = confirmation;
      group.summary = {
        ...outlineOf(confirmation),
        hits: group.summary.hits,
        confirmed: !doubter,
        doubt,
        folder,
        reproducer: tried,
      };
      if (!before.folder || before.order !== group.summary.order || before.outcome !== group.summary.outcome)
        this.announce(group.summary);
    }
    if (stale && stale !== group.summary.folder && this.made.delete(stale))
      rmSync(stale, { recursive: true, force: true });
  }
}
