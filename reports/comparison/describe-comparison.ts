/** A comparison in one sentence and one table, for every report. */
import { formatResult } from "../record/results.js";
import { counted, formatRatio, formatSeconds, grouped } from "../text/numbers.js";
import type { Table } from "../text/table.js";
import type { Comparison } from "./comparison.js";
import { leadersOf } from "./ranking.js";

export function describeComparison({ platforms, shared, disagreeing, mismatches }: Comparison): string[] {
  const count = counted(platforms.length, "platform");
  return [
    shared === 0
      ? `The ${count} have no case in common.`
      : `The ${count} ${disagreeing > 0 ? `disagree on ${grouped(disagreeing)} of` : "agree on all"} the ${counted(shared, "case")} that two or more ran.`,
    ...(mismatches.sentence ? [mismatches.sentence] : []),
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
  const samples = routines.sorted().flatMap(({ ranking }) => ranking.common ?? []);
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
