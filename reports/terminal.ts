/** The summary on standard output. The verdict comes last, where the eye lands. */
import { describeOmissions } from "./omissions.js";
import { printable } from "./plain-text.js";
import type { CaseEntry, RunHeader, TargetIdentity } from "./record/schema.js";
import { replayCommand } from "./replay-command.js";
import type { Cause } from "./tally/cause.js";
import type { Tally } from "./tally/tally.js";
import {
  counted,
  describeExample,
  describeSpread,
  describeVerdict,
  formatResult,
  testTitle,
  VERDICT_WORDS,
} from "./wording.js";

const CAUSES_SHOWN = 30;
const EXAMPLES_SHOWN = 3;

export function asText(lines: readonly string[]): string {
  return `${lines.map(printable).join("\n")}\n`;
}

export function targetLines(label: string, { description, version, details }: TargetIdentity): string[] {
  const files = ["routines", "BLAS", "compared with"]
    .filter((key) => details[key])
    .map((key) => `  ${key}: ${details[key]}`);
  return [`${label}: ${description}, version ${version}`, ...files];
}

function causeLines(cause: Cause, header: RunHeader, examples: number): string[] {
  const { target, routine } = cause.worst.entry;
  const shown = cause.examples.slice(0, examples);
  return [
    `  ${header.targets.length > 1 ? `${target}: ` : ""}${routine}: ${cause.title}: ${describeSpread(cause)}`,
    ...shown.flatMap((example) => [`    ${describeExample(example)}`, `      ${replayCommand(header, example.entry)}`]),
    ...(cause.cases > shown.length ? [`    and ${cause.cases - shown.length} more`] : []),
  ];
}

function section(heading: string, causes: readonly Cause[], header: RunHeader, examples: number): string[] {
  if (causes.length === 0) return [];
  const hidden = causes.length - CAUSES_SHOWN;
  return [
    heading,
    ...causes.slice(0, CAUSES_SHOWN).flatMap((cause) => causeLines(cause, header, examples)),
    ...(hidden > 0 ? [`  and ${counted(hidden, "more cause")}, in the report`] : []),
    "",
  ];
}

export function renderTerminal(tally: Tally, reportPath: string): string {
  const { header, total } = tally;
  const worst = tally.verdict === "passed" ? total.worst : undefined;
  return asText([
    ...header.targets.flatMap((target) => [
      ...targetLines(target.label, target),
      ...describeOmissions(tally, target.label).map((sentence) => `  ${sentence}`),
      "",
    ]),
    ...section("Advisory (not promised by the routine; --strict fails on these):", tally.advice, header, 1),
    ...section("Failures, by cause:", tally.causes, header, EXAMPLES_SHOWN),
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
