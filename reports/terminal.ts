/** The summary on standard output. The verdict comes last, where the eye lands. */

import type { Comparison } from "./comparison/comparison.js";
import { describeComparison, faultTable, platformTable } from "./comparison/describe-comparison.js";
import { contrastOf, describeExample, describeSpread, testTitle } from "./counting/describe-results.js";
import type { Example } from "./counting/score.js";
import { faultListLines } from "./fault-lines.js";
import { promisesOf, slackFor } from "./faults/promises.js";
import { describePolicy, HEADINGS, remarksOn } from "./policy/describe-policy.js";
import { failsRun, type Standing } from "./policy/policy.js";
import { replayCommand } from "./record/replay-command.js";
import { errorOf, formatResult } from "./record/results.js";
import type { CaseEntry, RunHeader, TargetIdentity } from "./record/schema.js";
import { titleOfTarget } from "./record/target-title.js";
import type { Cause } from "./tally/cause.js";
import { faultLists } from "./tally/describe-faults.js";
import { listingsOfRun } from "./tally/describe-losses.js";
import {
  describeAsides,
  describeChecks,
  describeOmissions,
  describeVerdict,
  nameOfCause,
  VERDICT_WORDS,
} from "./tally/describe-tally.js";
import type { Tally } from "./tally/tally.js";
import { formatRatio } from "./text/numbers.js";
import { asText } from "./text/plain-text.js";
import { tableLines } from "./text/table.js";

/** The lines that one target's verdict has. Tables and listings that take more than a few are not made up for. */
const [SCREEN, LONGEST_CLOSING] = [50, 8];
const ITEMS_SHOWN = 30;
const OTHERS_SHOWN = 5;
const EXAMPLES_SHOWN = 3;

export function targetLines(label: string, { description, version, details }: TargetIdentity): string[] {
  const files = ["LAPACKE", "routines", "BLAS", "not called", "compared with"]
    .filter((key) => details[key])
    .map((key) => `  ${key}: ${details[key]}`);
  return [`${label}: ${titleOfTarget({ description, version, details })}`, ...files];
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

/** The failed checks by cause. What the user has accepted or seen before is only counted. */
function checkLines({ causes: all, header }: Tally): string[] {
  return all
    .sorted()
    .filter(({ standing }) => !["unchanged", "known", "upstream"].includes(standing))
    .flatMap(({ standing, causes }) =>
      section(HEADINGS[standing], causes, ITEMS_SHOWN, (cause) => causeLines(cause, header, examplesShown(standing))),
    );
}

export function comparisonLines(comparison: Comparison): string[] {
  const faults = faultTable(comparison);
  return [
    ...(faults.rows.length > 0 ? [...tableLines(faults), ""] : []),
    ...tableLines(platformTable(comparison)),
    "",
    ...describeComparison(comparison),
  ];
}

/** A port that promises less has more room than THRESH. */
function allowedFor({ entry, result }: Example, { targets, options }: RunHeader): string {
  const target = targets.find(({ label }) => label === entry.target);
  const slack = target ? slackFor(promisesOf(target), entry.precision, result.check) : 1;
  return slack > 1 ? ` where its accuracy allows ${formatRatio(slack * options.thresh)}` : "";
}

export function renderTerminal(tally: Tally, reportPath: string, verbose: boolean): string {
  const { header, total, comparison, review } = tally;
  const worst = tally.verdict === "passed" && total.failed === 0 ? total.worst : undefined;
  // With several targets, the table of the comparison has a line for each fault.
  const lists = faultLists(tally).filter(({ isUrgent }) => isUrgent || verbose || !comparison);
  const closing = [
    ...(verbose ? checkLines(tally) : []),
    ...listingsOfRun(tally).flatMap(({ heading, items, failsRun }) =>
      section(heading, items, failsRun || verbose ? ITEMS_SHOWN : OTHERS_SHOWN, (item) => [`  ${item}`]),
    ),
    ...(comparison ? comparisonLines(comparison) : []),
    ...(verbose ? [describeChecks(tally)] : describeAsides(tally)),
    ...describePolicy(review),
    `${VERDICT_WORDS[tally.verdict]}: ${describeVerdict(tally)}`,
    ...(worst ? [`Worst ratio: ${formatResult(worst.result)}${allowedFor(worst, header)}, in ${worst.entry.id}`] : []),
    `Report: ${reportPath}`,
  ];
  const ofTargets = header.targets.flatMap((target) => {
    const omissions = verbose ? describeOmissions(tally, target.label).map((sentence) => `  ${sentence}`) : [];
    const opening = [...targetLines(target.label, target), ...omissions, ""];
    const room = verbose
      ? Number.POSITIVE_INFINITY
      : SCREEN - opening.length - Math.min(closing.length, LONGEST_CLOSING);
    return [
      ...opening,
      ...faultListLines(
        lists.filter((list) => list.target === target.label),
        header,
        room,
      ),
    ];
  });
  return asText([...ofTargets, ...closing]);
}

/** One case in full: each result on a line, then what went wrong. */
export function caseLines(entry: Omit<CaseEntry, "target">, tests: RunHeader["tests"]): string[] {
  const { results, failure, call, notes = [] } = entry;
  return [
    ...results.map((result) => {
      const advisory = result.advisory && result.outcome !== "pass" ? ", advisory" : "";
      const ratio = errorOf({ entry, result }) ? "" : formatResult(result);
      return `  ${result.outcome.padEnd(8)} ${ratio.padStart(8)}  ${testTitle(tests, entry, result)}${advisory}`;
    }),
    ...new Set(results.flatMap((result) => contrastOf(result) ?? [])),
    ...(failure ? [`${entry.routine}: ${[failure.cause, failure.detail].filter(Boolean).join("; ")}`] : []),
    ...(call ? [`Called with: ${call}`] : []),
    ...notes.map((note) => `Note: ${note}.`),
  ];
}
