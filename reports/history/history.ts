/** A series of runs, night by night, and the life of each failure in it. Its size follows the failures, not the cases. */
import { basename } from "node:path";
import { Spread, testTitle } from "../counting/describe-results.js";
import { Groups } from "../counting/groups.js";
import { byBadness, type Example, Score } from "../counting/score.js";
import { symptomOf } from "../policy/change.js";
import { Completion } from "../record/completion.js";
import { entriesOf, type RunRecord } from "../record/reader.js";
import { errorOf, isAnswered, isFailure } from "../record/results.js";
import type { CaseEntry, RunHeader } from "../record/schema.js";

export interface Night {
  /** The folder's. */
  readonly name: string;
  readonly header: RunHeader;
  readonly progress: Completion;
  /** By series. */
  readonly totals: Groups<Score>;
  readonly routines: Groups<Score>;
  /** The highest ratio among the cases that gave an answer. */
  readonly highest: Map<string, number>;
}

/** Nights are positions in `nights`. */
interface Life {
  readonly series: string;
  readonly title: string;
  first: number;
  readonly last: number;
  /** The latest night before `first` on which the case gave an answer without this failure. */
  absent?: number;
  /** The case gave an answer without it on a night after `last`. */
  isCleared?: boolean;
  /** As on the last night. */
  readonly example: Example;
}

/** The failures with one cause that came on the same night, and have met the same fate. */
export interface Episode extends Omit<Life, "last" | "example">, Spread {
  last: number;
  example: Example;
}

/** `unseen` is a failure whose case has not run since, or has given no answer. */
export type Fate = "stands" | "gone" | "unseen";

/** Each failure of a case, under a key that is the same on every night. */
function failuresOf(entry: CaseEntry): Map<string, Example> {
  const lean = { ...entry, evidence: undefined, curves: undefined };
  const failed = isAnswered(entry) ? entry.results.filter(isFailure) : [entry.results[0]];
  return new Map(
    failed.map((result) => {
      const error = errorOf({ entry, result });
      return [error ? symptomOf(error) : `${result.check}:${result.test}`, { entry: lean, result }];
    }),
  );
}

export class History {
  /** The earliest first. */
  readonly nights: readonly Night[];
  /** Labels of targets. Runs of one target each make one series, whatever it is called. */
  readonly series: readonly string[];
  private readonly isOneSeries: boolean;
  private readonly lives = new Map<string, Map<string, Life>>();

  constructor(unsorted: readonly RunRecord[]) {
    const records = unsorted.toSorted((a, b) => Date.parse(a.header.started) - Date.parse(b.header.started));
    const labels = [...new Set(records.flatMap(({ header }) => header.targets.map(({ label }) => label)))];
    this.isOneSeries = records.every(({ header }) => header.targets.length === 1);
    this.series = this.isOneSeries ? [records[records.length - 1].header.targets[0].label] : labels;
    // Backwards, so that a failure is known by the time that the nights without it are read.
    this.nights = [...records.entries()]
      .reverse()
      .map(([index, record]) => this.read(record, index))
      .reverse();
    this.findCleared(records);
  }

  /** The latest to appear first. */
  get episodes(): Episode[] {
    const groups = new Groups<Episode>();
    for (const life of this.allLives) {
      const { series, title, first, last, absent, example } = life;
      const key = [series, example.entry.routine, title, first, absent ?? -1, this.fateOf(life)];
      const episode = groups.at(key, () => Object.assign(new Spread(), life));
      episode.include(example.entry);
      if (last > episode.last || (last === episode.last && byBadness(example, episode.example) < 0))
        Object.assign(episode, { last, example });
    }
    return groups.sorted().sort((a, b) => b.first - a.first || byBadness(a.example, b.example));
  }

  /** It stands if it was there on the last night on which its target ran to the end. */
  fateOf({ series, last, isCleared }: Pick<Life, "series" | "last" | "isCleared">): Fate {
    const latest = this.nights.findLastIndex(({ progress, totals }) => progress.complete && totals.find([series]));
    return last >= latest ? "stands" : isCleared ? "gone" : "unseen";
  }

  private get allLives(): Life[] {
    return [...this.lives.values()].flatMap((lives) => [...lives.values()]);
  }

  private seriesOf({ target }: CaseEntry): string {
    return this.isOneSeries ? this.series[0] : target;
  }

  private keyOf(entry: CaseEntry): string {
    return `${this.seriesOf(entry)}\0${entry.id}\0${entry.hash}`;
  }

  /** The nights after a failure's last were read before it was known, so they are read again as far as needed. */
  private findCleared(records: readonly RunRecord[]): void {
    for (const [night, record] of [...records.entries()].reverse()) {
      if (!this.allLives.some((life) => life.last < night && this.fateOf(life) === "unseen")) return;
      for (const { entry } of entriesOf(record)) {
        if (entry.kind !== "case" || !isAnswered(entry)) continue;
        for (const life of this.lives.get(this.keyOf(entry))?.values() ?? []) life.isCleared ||= life.last < night;
      }
    }
  }

  private read(record: RunRecord, index: number): Night {
    const { header, folder } = record;
    const night: Night = {
      name: basename(folder),
      header,
      progress: new Completion(header.cases),
      totals: new Groups(),
      routines: new Groups(),
      highest: new Map(),
    };
    for (const { entry } of entriesOf(record, night.progress)) {
      if (entry.kind !== "case") continue;
      const series = this.seriesOf(entry);
      const total = night.totals.at([series], () => new Score());
      const ofRoutine = night.routines.at([series, entry.routine], () => new Score());
      for (const result of entry.results) {
        for (const score of [total, ofRoutine]) score.add({ entry, result });
        if (!errorOf({ entry, result }) && !result.advisory)
          night.highest.set(series, Math.max(night.highest.get(series) ?? 0, result.ratio));
      }
      this.follow(entry, header, index);
    }
    return night;
  }

  private follow(entry: CaseEntry, { tests }: RunHeader, night: number): void {
    const key = this.keyOf(entry);
    if (!this.lives.has(key) && !entry.results.some(isFailure)) return;
    const [lives, failures] = [this.lives.get(key) ?? new Map<string, Life>(), failuresOf(entry)];
    this.lives.set(key, lives);
    for (const [what, life] of lives) if (!failures.has(what) && isAnswered(entry)) life.absent ??= night;
    for (const [what, example] of failures) {
      const title = errorOf(example)?.cause ?? testTitle(tests, entry, example.result);
      const life = lives.get(what) ?? { series: this.seriesOf(entry), title, last: night, example };
      lives.set(what, { ...life, first: night, absent: undefined });
    }
  }
}
