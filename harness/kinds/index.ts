/** Every kind of problem, and their routines, suites and checks as one catalogue. */

import { PRECISION_LETTERS, PRECISIONS, type PrecisionLetter } from "../../src/core/precision.js";
import { CHECKS_OF_CALLS, SHARED_CHECKS } from "../checks/definitions.js";
import { auxiliary } from "./auxiliary/index.js";
import { dmrg } from "./dmrg/index.js";
import type { Called } from "./fortran/custom-step.js";
import { sharedSuites } from "./fortran/suites/index.js";
import { generalized } from "./generalized/index.js";
import type { Kind, Routine, Suite } from "./kind.js";
import type { OwnCalls } from "./own-calls.js";
import type { KindName, Problem } from "./problem.js";
import { sparse } from "./sparse/index.js";
import { standard } from "./standard/index.js";
import type { SuiteName } from "./suite-names.js";

const KINDS: { readonly [Name in KindName]: Kind<Name> } = { standard, generalized, auxiliary, sparse, dmrg };

export const kindOf = <Name extends KindName>({ kind }: Problem<Name>): Kind<Name> => KINDS[kind];

const kinds = Object.values(KINDS);
const fortranKinds = [standard, generalized, auxiliary];

export const ROUTINES: Readonly<Record<string, Routine>> = Object.assign({}, ...kinds.map(({ routines }) => routines));
export const SUITES: Readonly<Record<SuiteName, Suite>> = Object.assign(
  sharedSuites(fortranKinds.flatMap(({ cases }) => cases ?? [])),
  ...kinds.map(({ suites }) => suites),
);
export const SOLVE_STEPS = kinds.flatMap(({ solveSteps = [] }) => solveSteps);
export const CHECKS: NonNullable<Kind<KindName>["checks"]> = Object.assign(
  {},
  ...[SHARED_CHECKS, ...kinds.map(({ checks }) => checks), CHECKS_OF_CALLS],
);

/** As a record's header has them. */
export const CHECK_LIST = Object.entries(CHECKS).map(([name, definition]) => ({ name, ...definition }));

export const ROUTINE_KEYS = Object.keys(ROUTINES);
export const isLapacks = (key: string): boolean => ROUTINES[key].arguments !== undefined;
export const LAPACK_KEYS = ROUTINE_KEYS.filter(isLapacks);

/** The name for a matrix of this precision, such as `zhetrd`. Names outside LAPACK carry no precision letter. */
export function routineName(key: string, letter: PrecisionLetter): string {
  if (!isLapacks(key)) return key;
  const { complex, realLetter } = PRECISIONS[letter];
  const { complexName = key } = ROUTINES[key];
  return complex && complexName !== null ? letter + complexName : realLetter + key;
}

export function routineNames(key: string): string[] {
  return [...new Set(PRECISION_LETTERS.map((letter) => routineName(key, letter)))];
}

/** Undefined for a routine that takes LAPACK's arguments. */
export const ownCallsOf = (key: string): OwnCalls<KindName> | undefined =>
  kinds.find(({ routines }) => Object.hasOwn(routines, key))?.ownCalls;

/** A routine of another kind has no options and no outputs that a custom call knows of. */
export function calledRoutine(key: string): Called {
  const kind = fortranKinds.find(({ routines }) => Object.hasOwn(routines, key));
  return { row: kind?.routines[key] ?? { ...ROUTINES[key], returns: [] }, calls: kind?.calls };
}
