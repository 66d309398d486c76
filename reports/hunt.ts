/** The summary of a hunt, and the report of one finding. */
import { dirname, normalize } from "node:path";
import { countFaults, describeHeirs, describeOrigin, faultCount, faultLines } from "./faults/describe-fault.js";
import type { Diagnosis } from "./faults/diagnosis.js";
import type { Fault } from "./faults/fault.js";
import type { Outcome } from "./record/layout.js";
import { codeBlock, markdownTable, markdownText } from "./text/markdown-text.js";
import { counted, formatRatio } from "./text/numbers.js";
import { printable } from "./text/plain-text.js";

/** What came of running a finding's reproducer. `shows` is null if it could not be run. */
export interface ReproducerTrial {
  readonly shows: boolean | null;
  readonly remark: string;
}

export interface FindingSummary {
  readonly routine: string;
  readonly symptom: string;
  readonly outcome: Outcome;
  /** The ratio as text, or the outcome if there is none. */
  readonly result: string;
  readonly order: number;
  /** How many climbs ended in it. */
  hits: number;
  readonly confirmed: boolean;
  /** Why it is not confirmed. */
  readonly doubt?: string;
  /** Absent if it could not be made to happen again. */
  readonly folder?: string;
  readonly reproducer?: ReproducerTrial;
}

export function describeFinding({ routine, symptom, outcome, result, order }: FindingSummary): string {
  return `${routine}: ${symptom}${outcome === result ? "" : `, ratio ${result} (${outcome})`}, at n = ${order}`;
}

/** A fault with the folder of its smallest finding, which its sample's id names. */
function linesOf(fault: Fault, findings: readonly FindingSummary[]): string[] {
  const aside = [`${counted(fault.cases, "finding")} in ${fault.precisions.join(", ")}`, describeOrigin(fault) ?? []];
  const folder = dirname(fault.sample.id.replace(/^.*?:file=/, ""));
  const tried = findings.find((finding) => finding.folder && normalize(finding.folder) === folder)?.reproducer;
  const remark = tried?.shows ? undefined : tried?.remark;
  return faultLines(fault, aside.flat().join("; "), [describeHeirs(fault), fault.example, folder, remark]);
}

const MAY_BE_UPSTREAM =
  "Few of upstream's faults can be told on a hunt's matrices, so try a new one on the reference LAPACK before you report it.";

/** `diagnosis` is of the confirmed findings, if there are any. */
export function huntLines(
  target: string,
  findings: readonly FindingSummary[],
  diagnosis: Diagnosis | undefined,
  { trials, highest, seconds }: Readonly<Record<"trials" | "highest" | "seconds", number>>,
): string[] {
  const section = (heading: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [heading, ...lines, ""] : [];
  const { faults = [], hasUpstream = false } = diagnosis ?? {};
  const [own, upstream] = [false, true].map((is) => faults.filter((fault) => Boolean(fault.upstream) === is));
  const doubtful = findings.filter(({ confirmed }) => !confirmed);
  const doubts = doubtful.flatMap((finding) => [
    `  ${describeFinding(finding)}; seen ${finding.hits === 1 ? "once" : counted(finding.hits, "time")}`,
    ...[finding.doubt, finding.folder].flatMap((line) => (line ? [`    ${line}`] : [])),
  ]);
  const verdict =
    faults.length > 0
      ? `FOUND ${countFaults(faults, hasUpstream)}`
      : `NO FAULT ${doubtful.length > 0 ? "CONFIRMED" : "FOUND"}`;
  const unsure = doubtful.length > 0 ? `, and ${counted(doubtful.length, "failure")} not confirmed` : "";
  return [
    ...section(
      faultCount(own.length, hasUpstream),
      own.flatMap((fault) => linesOf(fault, findings)),
    ),
    ...section(
      `${faultCount(upstream.length)} that upstream LAPACK has too`,
      upstream.flatMap((fault) => linesOf(fault, findings)),
    ),
    ...section("Not confirmed:", doubts),
    ...(hasUpstream && own.length > 0 ? [MAY_BE_UPSTREAM] : []),
    `${verdict} in ${target}${unsure}, after ${counted(trials, "call")} and ${seconds.toFixed(0)} s.${findings.length === 0 ? ` The highest ratio was ${formatRatio(highest)}.` : ""}`,
  ];
}

/** Words, and after them a formula, numbers or a message that must read the same as Markdown and as plain text. */
export type Statement = readonly [words: string, literal?: string];

function codeSpan(text: string): string {
  return `\`${printable(text.replace(/\s*\n\s*/g, " ")).replaceAll("`", "'")}\``;
}

export interface FindingReport {
  readonly title: string;
  readonly platform: Readonly<Record<string, string | undefined>>;
  readonly call: string;
  /** That of the matrix, after that of B if there is one. */
  readonly files: readonly string[];
  /** Lines of numbers, if the matrix is small enough to show. */
  readonly matrix: readonly string[];
  readonly expected: readonly Statement[];
  readonly got: readonly Statement[];
  readonly opinions: readonly { readonly question: string; readonly answer: string }[];
  /** Each with the sentence that leads up to it. */
  readonly commands: readonly { readonly lead: string; readonly lines: readonly string[]; readonly remark?: string }[];
}

export function renderFinding(report: FindingReport): string {
  const { title, platform, call, files, matrix, expected, got, opinions, commands } = report;
  const list = (items: readonly Statement[]): string =>
    items.map(([words, literal]) => `- ${markdownText(words)}${literal ? ` ${codeSpan(literal)}` : ""}`).join("\n");
  const rows = Object.entries(platform).flatMap(([name, value]) => (value ? [[name, value]] : []));
  const blocks = [
    `# ${markdownText(title)}`,
    markdownText(
      `${call} ${files.length > 1 ? `A is in ${files[1]} and B in` : "The matrix is in"} ${files[0]}${matrix.length > 0 ? ":" : "."}`,
    ),
    ...(matrix.length > 0 ? [codeBlock(matrix)] : []),
    ...["## Expected", list(expected), "## Got", list(got)],
    "## Reproducing it",
    ...commands.flatMap(({ lead, lines, remark }) => [
      markdownText(lead),
      codeBlock(lines, "sh"),
      ...(remark ? [markdownText(remark)] : []),
    ]),
    ...["## Confirmation", list(opinions.map(({ question, answer }) => [`${question}: ${answer}.`]))],
    ...["## Platform", markdownTable({ headings: ["What", "Which"], rows }, "left")],
  ];
  return `${blocks.join("\n\n")}\n`;
}
