/** The worst result of each routine on each matrix type, file or night. */
import { describeExample, testTitle } from "../counting/describe-results.js";
import { byBadness, type Score } from "../counting/score.js";
import { errorOf, formatResult } from "../record/results.js";
import type { Result, RunHeader } from "../record/schema.js";
import type { Tally } from "../tally/tally.js";
import { counted, formatRatio, grouped } from "../text/numbers.js";
import { MARKS } from "./marks.js";

/** Passing cells grow bluer as they near THRESH. */
export function shadeOf({ outcome, ratio }: Result, thresh: number): string {
  return outcome === "pass" ? `pass${[0.02, 0.1, 0.5].filter((share) => ratio >= share * thresh).length}` : outcome;
}

function shortText(result: Result): string {
  const { outcome, ratio } = result;
  if (result.nan || !["pass", "marginal", "gross"].includes(outcome)) return formatResult(result);
  if (ratio > 0 && ratio < 0.01) return "<0.01";
  return formatRatio(ratio, ratio < 0.1 || ratio >= 1e5 ? 1 : ratio < 100 ? 2 : 3);
}

function cellOf(score: Score | undefined, header: RunHeader): object {
  if (!score?.worst) return { shade: "none", text: "–", hint: "not run" };
  const { entry, result } = score.worst;
  const what = errorOf(score.worst)?.cause ?? testTitle(header.tests, entry, result);
  return {
    shade: shadeOf(result, header.options.thresh),
    text: shortText(result),
    mark: MARKS[result.outcome],
    hint: `${what}: ${describeExample(score.worst)}\n${entry.id}\n${score.failed} of ${counted(score.checks, "check")} failed`,
  };
}

interface Column {
  readonly heading: string;
  readonly title: string;
  readonly header: RunHeader;
  scoreOf(routine: string): Score | undefined;
}

/** A run on a large folder would otherwise make a page of any size. */
const MOST_COLUMNS = 40;

/** Without the rows and columns in which nothing ran. */
export function heatMap(title: string, routines: readonly string[], all: readonly Column[]): object[] {
  const ran = all.flatMap((column) => {
    const [worst] = routines.flatMap((routine) => column.scoreOf(routine)?.worst ?? []).sort(byBadness);
    return worst ? [{ column, worst }] : [];
  });
  const kept = new Set(ran.toSorted((a, b) => byBadness(a.worst, b.worst)).slice(0, MOST_COLUMNS));
  const columns = ran.filter((each) => kept.has(each)).map(({ column }) => column);
  const rows = routines.flatMap((routine) => {
    const sum = (of: "checks" | "failed"): number =>
      all.reduce((total, { scoreOf }) => total + (scoreOf(routine)?.[of] ?? 0), 0);
    const cells = columns.map(({ scoreOf, header }) => cellOf(scoreOf(routine), header));
    return sum("checks") > 0 ? [{ routine, checks: grouped(sum("checks")), failed: sum("failed"), cells }] : [];
  });
  return rows.length > 0 ? [{ title, columns, rows, unlisted: ran.length - columns.length }] : [];
}

export function heatMaps({ header, routines: all }: Tally, label: string): object[] {
  const { types, families, options } = header;
  const routines = new Map(all.sorted().flatMap((each) => (each.target === label ? [[each.routine, each]] : [])));
  const column = (key: number | string, heading: string, title: string): Column => ({
    heading,
    title,
    header,
    scoreOf: (routine) => routines.get(routine)?.matrices.find([key]),
  });
  const kinds = {
    "matrix type": types.map(({ number, title }) => column(number, `${number}`, title)),
    "named matrix": families.map(({ name, title }, i) => column(name, `N${i + 1}`, `${name}: ${title}`)),
    file: options.files.map((file, i) => column(file, `F${i + 1}`, file)),
  };
  return Object.entries(kinds).flatMap(([title, columns]) => heatMap(title, [...routines.keys()], columns));
}
