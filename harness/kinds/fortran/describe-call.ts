import type { FortranProblem } from "./options.js";
import type { FortranRoutine } from "./row.js";
import { hasArgument } from "./row.js";
import { leastWorkspace } from "./workspace.js";

/** In LAPACK's terms. `own` are the kind's own choices. Undefined if the case id shows them all. */
export function describeCall(
  row: FortranRoutine,
  problem: FortranProblem,
  own: readonly (string | false | undefined)[],
): string | undefined {
  const { range, padded, defaultTolerance, isNonfinite, fortran = {} } = problem;
  const { given = {}, fill, heap, fence, threads } = fortran;
  const byte = (value: number): string => `bytes of 0x${value.toString(16).padStart(2, "0")}`;
  const parts = [
    range?.kind === "index" && `IL=${range.start + 1}, IU=${range.end}`,
    range?.kind === "value" && `VL=${range.lower}, VU=${range.upper}`,
    ...own,
    hasArgument(row, /^ABSTOL$/) &&
      !("ABSTOL" in given) &&
      !("isPlain" in problem) &&
      (defaultTolerance ? "ABSTOL=0" : "ABSTOL=2·tiny"),
    ...Object.entries(given).map(([name, value]) => hasArgument(row, new RegExp(`^${name}$`)) && `${name}=${value}`),
    hasArgument(row, /^LD/) && padded && "padded leading dimensions",
    leastWorkspace(row, problem) && "the least workspace",
    fill !== undefined && `workspace and outputs that start as ${byte(fill)}`,
    heap !== undefined && `fresh heap and stack that start as ${byte(heap)}`,
    fence && `arguments that ${fence} at an unreadable page`,
    threads && `${threads} thread${threads > 1 ? "s" : ""}`,
    fortran.isConcurrent && "the same call on other threads",
    fortran.isLowerCase && "options in lower case",
    fortran.hasImaginaryDiagonal && "an imaginary part added to the diagonal",
    isNonfinite && "a NaN or an infinity put into the input",
  ];
  return parts.filter(Boolean).join(", ") || undefined;
}

/** For describing a call of a target that is given no leading dimension, workspace or ABSTOL. */
export const withoutFortran = <Asked extends object>(problem: Asked): Asked =>
  Object.assign({}, problem, { padded: false, leastWorkspace: false, isPlain: true, fortran: undefined });
