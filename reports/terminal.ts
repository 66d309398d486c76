/** The summary on standard output. The verdict comes last, where the eye lands. */
import type { Comparison } from "./comparison/comparison.js";
import { describeComparison, platformTable } from "./comparison/describe-comparison.js";
import { describeExample, describeSpread, testTitle } from "./counting/describe-results.js";
import { describePolicy, HEADINGS, listingsOf, remarksOn } from "./policy/describe-policy.js";
import { failsRun, type Standing } from "./policy/policy.js";
import { replayCommand } from "./record/replay-command.js";
import { formatResult } from "./record/results.js";
import type { CaseEntry, RunHeader, TargetIdentity } from "./record/schema.js";
import type { Cause } from "./tally/cause.js";
import { describeOmissions, describeVerdict, nameOfCause, VERDICT_WORDS } from "./tally/describe-tally.js";
import type { Tally } from "./tally/tally.js";
import { asText } from "./text/plain-text.js";
import { tableLines } from "./text/table.js";

const ITEMS_SHOWN = 30;
const OTHERS_SHOWN = 10;
const EXAMPLES_SHOWN = 3;

export function targetLines(label: string, { description, version, details }: TargetIdentity): string[] {
  const files = ["routines", "BLAS", "compared with"]
    .filter((key) => details[key])
    .map((key) => `  ${key}: ${details[key]}`);
  return [`${label}: ${description}, version ${version}`, ...files];
}

function causeLines(cause: Cause, header: RunHeader, examples: number): string[] {
  const shown = cause.examples.slice(0, examples);
  return [
    `  ${nameOfCause(cause, header)}: ${describeSpread(cause)}`,
    ...shown.flatMap((example) => [
      `    ${[describeExample(example), ...remarksOn(example)].join("; ")}`,
      `      ${replayCommand(header, example.entry)}`,
    ]),
    ...(examples > 0 && cause.cases > shown.length ? [`    and ${cause.cases - shown.length} more`] : []),
  ];
}

function section<Item>(
  heading: string,
  items: readonly Item[],
  most: number,
  linesOf: (item: Item) => string[],
): string[] {
  const hidden = items.length - most;
  return [
    `${heading}:`,
    ...items.slice(0, most).flatMap(linesOf),
    ...(hidden > 0 ? [`  and ${hidden} more, in the report`] : []),
    "",
  ];
}

/** Good news needs no command to replay it. */
const examplesShown = (standing: Standing): number =>
  failsRun(standing) ? EXAMPLES_SHOWN : standing === "fixed" || standing === "better" ? 0 : 1;

/** What fails the run comes last and in full. What the user has accepted or seen before is only counted. */
function findingLines({ causes: all, header, review }: Tally, failing: boolean): string[] {
  const most = failing ? ITEMS_SHOWN : OTHERS_SHOWN;
  return [
    ...all
      .sorted()
      .filter(({ standing }) => failsRun(standing) === failing && standing !== "unchanged" && standing !== "known")
      .flatMap(({ standing, causes }) =>
        section(HEADINGS[standing], causes, most, (cause) => causeLines(cause, header, examplesShown(standing))),
      ),
    ...listingsOf(review, header.targets.length)
      .filter((listing) => listing.failsRun === failing)
      .flatMap(({ heading, items }) => section(heading, items, most, (item) => [`  ${item}`])),
  ];
}

export function comparisonLines(comparison: Comparison): string[] {
  return [...tableLines(platformTable(comparison)), "", ...describeComparison(comparison)];
}

export function renderTerminal(tally: Tally, reportPath: string): string {
  const { header, total, comparison } = tally;
  const worst = tally.verdict === "passed" && total.failed === 0 ? total.worst : undefined;
  return asText([
    ...header.targets.flatMap((target) => [
      ...targetLines(target.label, target),
      ...describeOmissions(tally, target.label).map((sentence) => `  ${sentence}`),
      "",
    ]),
    ...findingLines(tally, false),
    ...findingLines(tally, true),
    ...(comparison ? comparisonLines(comparison) : []),
    ...describePolicy(tally.review),
    `${VERDICT_WORDS[tally.verdict]}: ${describeVerdict(tally)}`,
    ...(worst ? [`Worst ratio: ${formatResult(worst.result)}, in ${worst.entry.id}`] : []),
    `Report: ${reportPath}`,
  ]);
}

/** One case in full: each result on a line, then what went wrong. */
export function caseLines(entry: Omit<CaseEntry, "target">, tests: RunHeader["tests"]): string[] {
  const { results, failure, call, notes = [] } = entry;
  return [
    ...results.map((result) => {
      const advisory = result.advisory && result.outcome !== "pass" ? ", advisory" : "";
      return `  ${result.outcome.padEnd(8)} ${(failure ? "" : formatResult(result)).padStart(8)}  ${testTitle(tests, entry, result)}${advisory}`;
    }),
    ...(failure ? [`${entry.routine}: ${[failure.cause, failure.detail].filter(Boolean).join("; ")}`] : []),
    ...(call ? [`Called with: ${call}`] : []),
    ...notes.map((note) => `Note: ${note}.`),
  ];
}
