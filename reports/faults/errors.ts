/** What a routine does, and how much harm, when a call ends in an error and not in a ratio. */
import { stoppedBy, strayWriteOf } from "../record/results.js";
import type { Failure } from "../record/schema.js";
import { MISCOUNT } from "./aspects.js";

/** The gravest first. */
export const HARMS = ["wrong-answer", "memory", "hang", "gives-up", "contract", "accuracy"] as const;
export type Harm = (typeof HARMS)[number];

export const byHarm = (a: Harm, b: Harm): number => HARMS.indexOf(a) - HARMS.indexOf(b);

export const GIVING_UP = "gives up with INFO > 0";
export const GIVING_UP_BELOW = "gives up with INFO < 0";

/** The first pattern that fits a cause is replaced by the words beside it. */
const ERRORS: readonly (readonly [cause: RegExp, does: string, harm: Harm])[] = [
  [/^wrote (.*)/, "writes $1", "memory"],
  // What reads too far is mostly a kernel, whatever array it is given.
  [/^read (.*) of \w+$/, "reads $1 of an array", "memory"],
  [/^used (a value .*)/, "uses $1", "memory"],
  [/^misused memory$/, "misuses memory", "memory"],
  [/^left (.*) on$/, "leaves $1 on", "contract"],
  [/^turned (.*) on when it was loaded$/, "turns $1 on when it is loaded", "contract"],
  [/^changed (its input .*)/, "changes $1", "memory"],
  [/^wrong number of eigenvalues$/, MISCOUNT, "wrong-answer"],
  [/^(\w+) is out of range$/, "returns an impossible $1", "wrong-answer"],
  [/^the eigenvectors are transposed$/, "returns its eigenvectors transposed", "wrong-answer"],
  [/^INFO=\d+$/, GIVING_UP, "gives-up"],
  [/^gave up with INFO=-\d+$/, GIVING_UP_BELOW, "gives-up"],
  [/^INFO=(-\d+)$/, "refuses a legal call with INFO = $1", "gives-up"],
  [/^passed (on an illegal argument)$/, "passes $1", "gives-up"],
  [/^passed an illegal \w+ on$/, "passes an illegal argument on to another routine", "contract"],
  [/^did not converge$/, "does not converge", "gives-up"],
  [/^threw (.*)/s, 'throws "$1"', "gives-up"],
  [/^INFO=-?\d+ for an illegal \w+$/, "gives the wrong number for an illegal argument", "contract"],
  [/^INFO=-?\d+ from the workspace query$/, "fails on a workspace query", "contract"],
  [/^INFO was not set$/, "does not set INFO", "contract"],
  [/^accepted (an illegal \w+)$/, "accepts $1", "contract"],
  [/^the workspace query gave (.*)/, "answers a workspace query with $1", "contract"],
  [/^inconsistent blocks$/, "returns an IBLOCK and ISPLIT that do not fit together", "contract"],
  [/^inconsistent deflation$/, "returns a K, PERM or GIVCOL that cannot be right", "wrong-answer"],
  [/^returned (no \w+|the wrong .*)$/, "returns $1", "contract"],
  [/^wrong shape of (.*)/, "returns $1 in the wrong shape", "contract"],
  [/^broke (the protocol .*)/, "breaks $1", "contract"],
  [/^stray output$/, "prints text that is not part of the protocol", "contract"],
];

/** Errors for which a routine `does` the same are one symptom. */
export function describeError(failure: Failure): { does: string; harm: Harm } {
  const { outcome, cause } = failure;
  if (outcome === "timeout") return { does: "does not return", harm: "hang" };
  const refused = stoppedBy(failure)?.position;
  const ending = refused ? `refuses argument ${refused} and ends the process` : "ends the process";
  if (outcome === "crash") return { does: cause.startsWith("ended") ? ending : "crashes", harm: "memory" };
  const [pattern, words, harm] = ERRORS.find(([each]) => each.test(cause)) ?? [];
  // A program's own message may hold any numbers.
  const does = pattern && words ? cause.replace(pattern, words) : `fails with "${cause.replace(/-?\d[\d.]*/g, "#")}"`;
  return { does, harm: strayWriteOf(failure) && harm !== "wrong-answer" ? "memory" : (harm ?? "gives-up") };
}

/** What came back, and what was due if that is not plain. */
export function errorText({ cause, detail }: Failure): string {
  if (cause === "wrong number of eigenvalues" && detail)
    return detail.replace(/^(\d+) returned where (\d+) are due/, "the number of eigenvalues is $1, expected $2");
  const text = cause
    .replace(/^(?:gave up with )?INFO=(-?\d+)$/, "INFO is $1, expected 0")
    .replace(/^(?=wrote|read |used |misused |left |turned |changed|passed|threw|did not|ended)/, "it ");
  return [text, detail ?? []].flat().join("; ");
}
