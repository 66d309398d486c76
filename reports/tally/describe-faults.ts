/** A run's faults, sorted into the lists that the reports show, and what they mean for someone who has to ship. */

import { describeExtent, describeOrigin, faultCount } from "../faults/describe-fault.js";
import type { Fault } from "../faults/fault.js";
import { replayCommand } from "../record/replay-command.js";
import type { RunHeader } from "../record/schema.js";
import { counted, grouped, joined } from "../text/numbers.js";
import type { Tally } from "./tally.js";

export interface FaultList {
  readonly target: string;
  readonly heading: string;
  /** Each fault needs its conditions and its replay command, since the reader has to act on it. */
  readonly isUrgent: boolean;
  readonly faults: readonly Fault[];
}

/** By standing. That an upstream fault is accepted stands in its heading. */
const EXCUSES: Readonly<Record<string, string>> = {
  "newly-tested": "newly tested",
  drift: "as in the baseline",
  unchanged: "as in the baseline",
  better: "as in the baseline",
  tolerated: "marginal",
  known: "known",
  regressed: "worse than in the baseline, and accepted",
};

/** What the policy and the catalogue say of a fault, in a few words. */
export function remarkOn(fault: Fault): string {
  const { cases, blocking, excuses } = fault;
  const telling = excuses.includes("regressed") ? ["regressed"] : excuses;
  const reasons = [...new Set(telling.flatMap((excuse) => EXCUSES[excuse] ?? []))];
  const policy =
    blocking === 0
      ? reasons
      : blocking < cases
        ? [`${grouped(blocking)} of them ${blocking > 1 ? "fail" : "fails"} the run`]
        : [];
  // An advisory gets one line, and the catalogue's titles alone say when a thing happens.
  const advice = fault.upstream ? "upstream has it too" : fault.conditions.split("; ")[0];
  return [...policy, describeOrigin(fault) ?? (excuses.includes("advisory") ? advice : [])].flat().join("; ");
}

/** The words for a fault in full, which the terminal, the summary and the page lay out each in its own way. */
export function inFull(fault: Fault, header: RunHeader): Record<"aside" | "example" | "command", string> {
  const { target, sample } = fault;
  return {
    aside: [describeExtent(fault), remarkOn(fault)].filter(Boolean).join("; "),
    example: [fault.example, ...sample.remarks].join("; "),
    command: replayCommand(header, { id: sample.id, target }),
  };
}

/** For each target: what is its own and fails the run, what is its own and does not, what is upstream's, and the advisories. */
export function faultLists({ diagnoses, review }: Tally): FaultList[] {
  return [...diagnoses.values()].flatMap(({ target: { label: target }, faults, advisories, hasUpstream }) => {
    const those = (isUpstream: boolean, isBlocking: boolean): Fault[] =>
      faults.filter(({ upstream, blocking }) => Boolean(upstream) === isUpstream && blocking > 0 === isBlocking);
    const [own, excused, inherited, accepted] = [
      those(false, true),
      those(false, false),
      those(true, true),
      those(true, false),
    ];
    const verb = ({ length }: readonly Fault[], one: string, many: string): string => (length > 1 ? many : one);
    const upstream = (some: readonly Fault[]): string => `${faultCount(some.length)} that upstream LAPACK has too`;
    // Against a baseline, an upstream fault that fails the run has got worse, and that is news.
    const isWorse = review.baseline !== undefined;
    return [
      { heading: faultCount(own.length, hasUpstream), isUrgent: true, faults: own },
      {
        heading: `${upstream(inherited)}${isWorse ? ", worse than in the baseline" : ""} (--accept upstream lets ${verb(inherited, "it", "them")} pass)`,
        isUrgent: isWorse,
        faults: inherited,
      },
      {
        heading: `${faultCount(excused.length)} ${hasUpstream ? `of its own ` : ""}that ${verb(excused, "does", "do")} not fail the run`,
        isUrgent: false,
        faults: excused,
      },
      {
        heading: `${upstream(accepted)}, and that ${verb(accepted, "does", "do")} not fail the run`,
        isUrgent: false,
        faults: accepted,
      },
      {
        heading: `${advisories.length} ${verb(advisories, "advisory, which fails", "advisories, which fail")} the run only with --strict`,
        isUrgent: false,
        faults: advisories,
      },
    ].flatMap((list) => (list.faults.length > 0 ? [{ ...list, target }] : []));
  });
}

const HARM_OUTCOMES = {
  "wrong-answer": "report success with a wrong answer",
  memory: "crash, or touch memory that is not its own",
  hang: "fail to return",
  "gives-up": "give up on a sound problem",
  contract: "break a promise, though its eigenpairs are right",
  accuracy: "be less accurate than it should",
} as const;

/** The answer to "can I ship this?". Undefined for a run that has no verdict. */
export function describeShipping(tally: Tally): string | undefined {
  const { verdict, faults, review, diagnoses } = tally;
  if (verdict !== "passed" && verdict !== "failed") return undefined;
  const own = faults.filter(({ upstream }) => !upstream);
  const blocking = own.filter((fault) => fault.blocking > 0);
  if (blocking.length > 0) {
    const who =
      diagnoses.size > 1
        ? joined(
            [...new Set(blocking.filter(({ harm }) => harm === blocking[0].harm).map(({ target }) => target))],
            "and",
          )
        : "it";
    const [{ harm }] = blocking;
    const advice =
      harm === "contract" || harm === "accuracy" ? "Look closer before you ship" : "Do not ship this as it is";
    return `${advice}: ${who} can ${HARM_OUTCOMES[harm]}.`;
  }
  if (tally.progress.notRun > 0) return "Do not ship this as it is: some of it never returned, and is untested.";
  if (review.baseline && verdict === "failed") return "Look closer before you ship: it does worse than the baseline.";
  if (own.length > 0)
    return `No fault of its own fails the run, but it has ${counted(own.length, "fault")} that the options let pass.`;
  if (faults.length === 0) return "Nothing in this run speaks against shipping it.";
  return `As fit to ship as upstream LAPACK: this run found no fault of ${diagnoses.size > 1 ? "their" : "its"} own.`;
}
