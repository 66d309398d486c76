/** The worst result of each routine on each matrix type or file. */
import type { Result } from "../record/schema.js";
import type { Score } from "../tally/score.js";
import type { Tally } from "../tally/tally.js";
import { counted, describeExample, formatRatio, formatResult, testTitle } from "../wording.js";
import { MARKS } from "./marks.js";

interface Cell {
  readonly shade: string;
  readonly text: string;
  readonly mark?: string;
  readonly hint: string;
}

export interface HeatMap {
  readonly title: string;
  readonly columns: readonly { readonly heading: string; readonly title: string }[];
  readonly rows: readonly {
    readonly routine: string;
    readonly checks: string;
    readonly failed: number;
    readonly cells: Cell[];
  }[];
}

/** Passing cells grow bluer as they near THRESH. */
function shadeOf({ outcome, ratio }: Result, thresh: number): string {
  return outcome === "pass" ? `pass${[0.02, 0.1, 0.5].filter((share) => ratio >= share * thresh).length}` : outcome;
}

function shortText(result: Result): string {
  const { outcome, ratio } = result;
  if (result.nan || !["pass", "marginal", "gross"].includes(outcome)) return formatResult(result);
  if (ratio > 0 && ratio < 0.01) return "<0.01";
  return formatRatio(ratio, ratio < 0.1 || ratio >= 1e5 ? 1 : ratio < 100 ? 2 : 3);
}

function cellOf(score: Score | undefined, { header }: Tally): Cell {
  if (!score?.worst) return { shade: "none", text: "–", hint: "not run" };
  const { entry, result } = score.worst;
  const what = entry.failure?.cause ?? testTitle(header.tests, entry, result);
  return {
    shade: shadeOf(result, header.options.thresh),
    text: shortText(result),
    mark: MARKS[result.outcome],
    hint: `${what}: ${describeExample(score.worst)}\n${entry.id}\n${score.failed} of ${counted(score.checks, "check")} failed`,
  };
}

type Column = HeatMap["columns"][number] & { readonly key: number | string };

/** Without the rows and columns in which nothing ran. */
function heatMap(tally: Tally, label: string, title: string, all: readonly Column[]): HeatMap[] {
  const routines = tally.routines.sorted().filter(({ target }) => target === label);
  const columns = all.filter(({ key }) => routines.some(({ matrices }) => matrices.find([key])));
  const rows = routines.flatMap(({ routine, matrices }) => {
    const scores = columns.map(({ key }) => matrices.find([key]));
    const sum = (of: "checks" | "failed"): number => scores.reduce((total, score) => total + (score?.[of] ?? 0), 0);
    const cells = scores.map((score) => cellOf(score, tally));
    return sum("checks") > 0
      ? [{ routine, checks: sum("checks").toLocaleString("en-US"), failed: sum("failed"), cells }]
      : [];
  });
  return rows.length > 0 ? [{ title, columns, rows }] : [];
}

export function heatMaps(tally: Tally, label: string): HeatMap[] {
  const { types, families, options } = tally.header;
  const kinds = {
    "matrix type": types.map(({ number, title }) => ({ key: number, heading: `${number}`, title })),
    "named matrix": families.map(({ name, title }, i) => ({
      key: name,
      heading: `N${i + 1}`,
      title: `${name}: ${title}`,
    })),
    file: options.files.map((file, i) => ({ key: file, heading: `F${i + 1}`, title: file })),
  };
  return Object.entries(kinds).flatMap(([title, columns]) => heatMap(tally, label, title, columns));
}
