/** The phrases that every report shares, so that they say the same thing in the same words. */
import { OUTCOMES } from "./record/outcomes.js";
import type { CaseEntry, Result, RunHeader } from "./record/schema.js";
import type { Cause } from "./tally/cause.js";
import { compare, Groups } from "./tally/groups.js";
import type { Example } from "./tally/score.js";
import type { Tally } from "./tally/tally.js";

/** With commas between the thousands. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

const ITEMS_LISTED = 12;

/** Each item once, and not too many. */
export function listed(items: readonly string[]): string {
  const all = [...new Set(items)];
  return all.length > ITEMS_LISTED
    ? `${all.slice(0, ITEMS_LISTED / 2).join(", ")} and ${all.length - ITEMS_LISTED / 2} more`
    : all.join(", ");
}

/** Three digits, cut off rather than rounded, so that a ratio that passes is never shown as THRESH. */
export function formatRatio(ratio: number, digits: number = 3): string {
  if (ratio === 0) return "0";
  const [mantissa, exponent] = ratio.toExponential(14).split("e");
  const cut = Number(`${mantissa.slice(0, digits + 1)}e${exponent}`);
  return cut >= 0.001 && cut < 1e5 ? String(cut) : cut.toExponential().replace("e+", "e");
}

export function formatSeconds(seconds: number): string {
  return seconds < 1 ? `${Number((1000 * seconds).toPrecision(3))} ms` : `${Number(seconds.toPrecision(3))} s`;
}

/** What a result came to: its ratio, or that there is none. */
export function formatResult({ outcome, ratio, nan }: Result): string {
  if (nan) return "NaN";
  return outcome === "pass" || outcome === "marginal" || outcome === "gross" ? formatRatio(ratio) : outcome;
}

export function describeExample({ entry, result }: Example): string {
  const { failure } = entry;
  if (!failure) return `${result.outcome}, ratio ${formatResult(result)}`;
  return failure.detail ? `${failure.outcome}, ${failure.detail}` : failure.outcome;
}

const titles = new WeakMap<RunHeader["tests"], Groups<string>>();

const withNumber = (title: string, number?: number): string =>
  number === undefined ? title : `${title} (test ${number})`;

export function testTitle(
  tests: RunHeader["tests"],
  { family, id }: Pick<CaseEntry, "family" | "id">,
  { check, test }: Result,
): string {
  let known = titles.get(tests);
  if (!known) {
    known = new Groups();
    for (const t of tests)
      known.at([t.family, t.variant, t.check, t.number ?? ""], () => withNumber(t.title, t.number));
    titles.set(tests, known);
  }
  const start = id.indexOf(":") + 1;
  return known.find([family, id.slice(start, id.indexOf(":", start)), check, test ?? ""]) ?? withNumber(check, test);
}

/** As in "dstemr: INFO=22", after the target's label if there are several. */
export function nameOfCause({ title, worst: { entry } }: Cause, { targets }: RunHeader): string {
  return `${targets.length > 1 ? `${entry.target}: ` : ""}${entry.routine}: ${title}`;
}

/** 1, 2, 3, 5 as "1-3, 5". */
export function formatNumbers(numbers: Iterable<number>): string {
  const runs: number[][] = [];
  for (const number of [...numbers].sort(compare)) {
    const run = runs.at(-1);
    if (run?.at(-1) === number - 1) run.push(number);
    else runs.push([number]);
  }
  return runs.map((run) => (run.length > 2 ? `${run[0]}-${run.at(-1)}` : run.join(", "))).join(", ");
}

const NAMES_SHOWN = 3;

/** Where a cause shows, as in "3 cases; type 9; n = 40, 80". */
export function describeSpread({ cases, matrices, orders }: Pick<Cause, "cases" | "matrices" | "orders">): string {
  const types = [...matrices].filter((matrix) => typeof matrix === "number");
  const names = [...matrices].filter((matrix) => typeof matrix === "string").sort(compare);
  const where = [
    ...(types.length > 0 ? [`type${types.length > 1 ? "s" : ""} ${formatNumbers(types)}`] : []),
    ...(names.length > NAMES_SHOWN ? [`${names[0]} and ${names.length - 1} others`] : names),
  ].join(", ");
  return `${counted(cases, "case")}; ${where}; n = ${formatNumbers(orders)}`;
}

export const VERDICT_WORDS = {
  passed: "PASSED",
  failed: "FAILED",
  incomplete: "INCOMPLETE",
  empty: "NO CHECK RAN",
  unmatched: "NOT MATCHED",
} as const;

function describeBlocking(blocking: number): string {
  return blocking > 1 ? `${grouped(blocking)} of them fail the run` : `${blocking || "none"} of them fails the run`;
}

/** The figures behind the verdict, as one sentence. */
export function describeVerdict(tally: Tally): string {
  const { total, failures, header } = tally;
  const kinds = OUTCOMES.filter((outcome) => failures[outcome] > 0).map(
    (outcome) => `${grouped(failures[outcome])} ${outcome}`,
  );
  const parts = [
    total.failed > 0
      ? `${grouped(total.failed)} of ${counted(total.checks, "check")} failed (${kinds.join(", ")})`
      : `${counted(total.checks, "check")}, none failed`,
  ];
  if (!tally.progress.complete)
    parts.unshift(
      `the run is incomplete, with ${grouped(tally.progress.cases)} of ${counted(header.cases, "case")} done`,
    );
  if (header.shard) parts.unshift(`shard ${header.shard.index}/${header.shard.count}`);
  if (!tally.review.isPlain && total.failed > 0) parts.push(describeBlocking(tally.review.blocking));
  if (tally.advisory > 0) parts.push(`${grouped(tally.advisory)} advisory above THRESH`);
  if (tally.skipped > 0) parts.push(`${grouped(tally.skipped)} skipped`);
  return `${parts.join("; ")}. THRESH is ${header.options.thresh}.`;
}
