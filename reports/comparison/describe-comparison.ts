/** A comparison in a few sentences and two tables, for every report. */
import { Groups } from "../counting/groups.js";
import { harmWords } from "../faults/describe-fault.js";
import { byUrgency } from "../faults/diagnosis.js";
import type { Fault } from "../faults/fault.js";
import { formatResult } from "../record/results.js";
import { counted, formatRatio, formatSeconds, grouped } from "../text/numbers.js";
import type { Table } from "../text/table.js";
import type { Comparison } from "./comparison.js";
import { leadersOf } from "./ranking.js";

export function describeComparison({ platforms, shared, disagreeing, mismatches, hasUnranked }: Comparison): string[] {
  const count = counted(platforms.length, "platform");
  return [
    shared === 0
      ? `The ${count} have no case in common.`
      : `The ${count} ${disagreeing > 0 ? `disagree on ${grouped(disagreeing)} of` : "agree on all"} the ${counted(shared, "case")} that two or more ran.`,
    ...(mismatches.sentence ? [mismatches.sentence] : []),
    ...(hasUnranked ? ["The built-in solvers compute s and c in binary64, so they are ranked in d and z only."] : []),
  ];
}

export interface PlatformFigures {
  readonly platform: string;
  readonly checks: number;
  readonly failed: number;
  /** These two are over the common cases, and null for a platform that did not run them. */
  readonly typicalRatio: number | null;
  readonly seconds: number | null;
  /** Of the routines in which it met another platform. */
  readonly mostAccurateIn: number;
  readonly routines: number;
}

export function platformFigures({ platforms, overall, routines }: Comparison): PlatformFigures[] {
  const samples = routines
    .sorted()
    .flatMap(({ ranking }) => ranking.common ?? [])
    .filter((sample) => sample.platforms.filter(Boolean).length > 1);
  const leaders = samples.map(leadersOf);
  return platforms.map(({ label, score }, k) => ({
    platform: label,
    checks: score.checks,
    failed: score.failed,
    typicalRatio: overall.common?.platforms[k]?.typical ?? null,
    seconds: overall.common?.platforms[k]?.seconds ?? null,
    mostAccurateIn: leaders.filter((isLeader) => isLeader[k]).length,
    routines: samples.filter((sample) => sample.platforms[k]).length,
  }));
}

export function platformTable(comparison: Comparison): Table {
  return {
    headings: ["Platform", "Checks", "Failed", "Worst", "Typical ratio", "Most accurate in", "Time in routines"],
    rows: platformFigures(comparison).map((figures, k) => {
      const { worst } = comparison.platforms[k].score;
      return [
        figures.platform,
        grouped(figures.checks),
        grouped(figures.failed),
        worst ? formatResult(worst.result) : "–",
        figures.typicalRatio === null ? "–" : formatRatio(figures.typicalRatio),
        `${figures.mostAccurateIn} of ${counted(figures.routines, "routine")}`,
        figures.seconds === null ? "–" : formatSeconds(figures.seconds),
      ];
    }),
  };
}

export interface FaultRow {
  /** As it is on the platform where it is most urgent. */
  readonly fault: Fault;
  /** For each platform, how many cases fail; null if it did not run the routine. */
  readonly cases: readonly (number | null)[];
}

/** The most urgent first. Where a platform has two faults with one key, its second goes with the others' second. */
export function faultRows({ platforms }: Comparison): FaultRow[] {
  const rows = new Groups<(Fault | undefined)[]>();
  for (const [k, { diagnosis }] of platforms.entries()) {
    for (const fault of diagnosis.faults) {
      const place = diagnosis.faults.filter(({ key }) => key === fault.key).indexOf(fault);
      rows.at([fault.key, place], () => platforms.map(() => undefined))[k] = fault;
    }
  }
  return rows
    .sorted()
    .map((row) => {
      const [fault] = row.filter((each) => each !== undefined).sort(byUrgency);
      const cases = platforms.map(({ diagnosis }, k) => row[k]?.cases ?? (diagnosis.hasRun(fault.routines) ? 0 : null));
      return { fault, cases };
    })
    .sort((a, b) => byUrgency(a.fault, b.fault));
}

export function faultFigures(comparison: Comparison): object[] {
  return faultRows(comparison).map(({ fault: { title, harm, upstream }, cases }) => {
    return { title, harm, origin: upstream ? "upstream" : "new", upstream: upstream?.name, cases };
  });
}

export const describeCases = (cases: number | null): string =>
  cases === null ? "not run" : cases > 0 ? grouped(cases) : "–";

export function faultTable(comparison: Comparison): Table {
  const rows = faultRows(comparison);
  return {
    headings: ["Fault, and the cases that show it", ...comparison.platforms.map(({ label }) => label)],
    rows: rows.map(({ fault: { harm, title, upstream }, cases }) => [
      `${upstream ? "upstream, " : ""}${harmWords(harm)}: ${title}`,
      ...cases.map(describeCases),
    ]),
  };
}
