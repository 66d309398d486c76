/**
 * A Fortran call as LAPACKE takes it: the layout comes first, single inputs go by value, and INFO is the result. Each
 * routine has two functions. The one whose name ends in _work takes the workspace, and the other allocates its own.
 */
import type { FortranProblem } from "../../kinds/fortran/options.js";
import type { Argument } from "./argument.js";
import { type FortranCall, fixed, integer } from "./fortran-call.js";
import { POISON } from "./memory.js";
import { inRowMajor } from "./row-major.js";

const [ROW_MAJOR, COLUMN_MAJOR] = [101, 102];

/** From here down, its results are no argument's position. */
const OUT_OF_MEMORY = -1010;

/** These have no matrix. */
const WITHOUT_LAYOUT = ["sterf", "stebz"];

const isWorkspace = ({ name }: Argument): boolean => /^L?[RI]?WORK$/.test(name);

function passingOf({ name, isSingle, constant, re }: Argument): Argument["passing"] {
  if (name === "INFO") return "result";
  return isSingle && (constant || re) && name !== "TRYRAC" ? "value" : undefined;
}

/** The function that allocates would refuse some illegal calls for another reason: it looks for NaN wherever LDA leads it. */
const needsWorkspace = ({ leastWorkspace, illegal, fortran = {} }: FortranProblem): boolean =>
  Boolean(leastWorkspace || illegal || fortran.query || fortran.readsAll || fortran.given?.NZC) ||
  fortran.fill !== undefined;

export function lapackeCall(call: FortranCall, problem: FortranProblem, isRowMajor: boolean): FortranCall {
  const layout = { name: "LAYOUT", ...fixed(integer(isRowMajor ? ROW_MAJOR : COLUMN_MAJOR)) };
  const first = WITHOUT_LAYOUT.includes(problem.routine) ? [] : [layout];
  const inFortran = (info: number): number => (info < -1 && info > OUT_OF_MEMORY ? info + first.length : info);
  const withWorkspace: FortranCall = {
    ...call,
    suffix: "_work",
    // Its transposed copies and its workspace then start as the caller's outputs do.
    surroundings: { usualHeap: POISON, ...call.surroundings },
    inFortran,
    arguments(sizes) {
      const all = isRowMajor ? inRowMajor(call.arguments(sizes), problem, !sizes) : call.arguments(sizes);
      return [...first, ...all].map((each) => ({ ...each, passing: passingOf(each) }));
    },
    read(frame) {
      const answer = call.read(frame);
      return "info" in answer && answer.info ? { ...answer, info: inFortran(answer.info) } : answer;
    },
  };
  if (needsWorkspace(problem)) return withWorkspace;
  return {
    ...withWorkspace,
    suffix: "",
    queried: [],
    // A write past workspace on the heap would show later, in another case, or not at all. So the guarded call goes first.
    rehearsal: { ...withWorkspace, surroundings: { ...withWorkspace.surroundings, isConcurrent: false } },
    arguments: () => withWorkspace.arguments().filter((each) => !isWorkspace(each)),
  };
}
