import type { TargetIdentity } from "../../../../reports/record/schema.js";
import { NotRunnable } from "../../../kinds/errors.js";
import type { KindName, Problem } from "../../../kinds/problem.js";
import { type FortranCall, type Manual, manualOf } from "../fortran-call.js";
import { lapackeCall } from "../lapacke.js";
import { auxiliaryCall } from "./auxiliary.js";
import { generalizedCall } from "./generalized.js";
import { standardCall } from "./standard.js";

/** Null for a kind of which LAPACK has no routine. */
const BINDINGS: { readonly [Name in KindName]: ((problem: Problem<Name>, manual: Manual) => FortranCall) | null } = {
  standard: standardCall,
  generalized: generalizedCall,
  auxiliary: auxiliaryCall,
  sparse: null,
  dmrg: null,
};

export const NOT_IN_LAPACK = "LAPACK has no such routine";

/** `target` tells whose manual holds, and whether the call goes through LAPACKE. */
export function nativeCallOf<Name extends KindName>(problem: Problem<Name>, target: TargetIdentity): FortranCall {
  const call = BINDINGS[problem.kind]?.(problem, manualOf(target));
  if (!call) throw new NotRunnable(NOT_IN_LAPACK);
  const { layout } = target.details;
  return layout ? lapackeCall(call, problem as Problem, layout === "row-major") : call;
}
