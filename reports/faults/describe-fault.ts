/** The phrases for a fault that the terminal, the pages and a hunt share. */
import { counted, listed } from "../text/numbers.js";
import { HARMS, type Harm } from "./errors.js";
import type { Fault } from "./fault.js";

export const harmWords = (harm: Harm): string => harm.replace("-", " ");

export function faultCount(count: number, isNew: boolean = false): string {
  const noun = isNew ? "new fault" : "fault";
  return count === 0 ? `no ${noun}` : counted(count, noun);
}

/** As in "1 new fault and 11 upstream". */
export function countFaults(faults: readonly Fault[], hasUpstream: boolean): string {
  const upstream = faults.filter((fault) => fault.upstream).length;
  const own = faultCount(faults.length - upstream, hasUpstream && faults.length > 0);
  if (upstream > 0 && upstream === faults.length) return `${counted(upstream, "upstream fault")} and no new one`;
  return upstream > 0 ? `${own} and ${upstream} upstream` : own;
}

export const describeExtent = ({ cases, precisions }: Fault): string =>
  `${counted(cases, "case")} in ${precisions.join(", ")}`;

export const describeHeirs = ({ heirs }: Fault): string | undefined =>
  heirs.length > 0 ? `also in ${listed(heirs, 6)}` : undefined;

export function describeOrigin({ upstream }: Fault): string | undefined {
  if (upstream?.fixedIn) return `fixed in ${upstream.fixedIn}`;
  return upstream?.issue ? `LAPACK issue ${upstream.issue}` : undefined;
}

export const issueAddress = (issue: number): string => `https://github.com/Reference-LAPACK/lapack/issues/${issue}`;

const HARM_WIDTH = Math.max(...HARMS.map(({ length }) => length)) + 3;

/** For the terminal: the harm and the title with `aside` in brackets, and `details` beneath the title. */
export function faultLines(
  { harm, title }: Fault,
  aside: string,
  details: readonly (string | undefined)[] = [],
): string[] {
  return [
    `  ${harmWords(harm).padEnd(HARM_WIDTH)}${title}${aside && `  (${aside})`}`,
    ...details.flatMap((line) => (line ? [`  ${"".padEnd(HARM_WIDTH)}${line}`] : [])),
  ];
}

/** An item of `faults` in summary.json and hunt.json. */
export function faultSummary(fault: Fault): object {
  const { target, title, harm, upstream, routines, cases, blocking, conditions, sample, example } = fault;
  const origin = upstream ? "upstream" : "new";
  return {
    target,
    title,
    harm,
    origin,
    upstream: upstream?.name,
    routines,
    cases,
    blocking,
    conditions,
    replay: sample.id,
    example,
  };
}
