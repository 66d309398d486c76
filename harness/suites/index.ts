import type { FamilyGroup } from "../../matrices/families/families.js";
import type { Family } from "../catalogue/routines.js";
import { ARGUMENT_MATRICES, ARGUMENT_STEPS } from "./arguments.js";
import { parseCall } from "./call.js";
import { stepOfCall } from "./call-step.js";
import { DAVIDSON_STEPS } from "./davidson.js";
import { DMRG_STEPS } from "./dmrg.js";
import { driverSteps } from "./drivers.js";
import { isForHardFamilies } from "./hard.js";
import { SUITE_NAMES, type SuiteName } from "./names.js";
import { reductionSteps } from "./reductions.js";
import { BISECTION_STEPS } from "./sep/bisection.js";
import { DIVIDE_AND_CONQUER_STEPS } from "./sep/divide-and-conquer.js";
import { MRRR_STEPS } from "./sep/mrrr.js";
import { QR_STEPS } from "./sep/qr.js";
import { REDUCTION_STEPS } from "./sep/reduction.js";
import { SOLVE_STEPS } from "./solve.js";
import { type Step, stepKey } from "./step.js";

export interface Suite {
  readonly title: string;
  readonly steps: readonly Step[];
  /** The kinds of matrix that it runs on. */
  readonly on: readonly ("types" | FamilyGroup | "files")[];
  /** If present, the suite runs on these whatever matrices are selected. */
  readonly matrices?: readonly { readonly type: number; readonly order: number }[];
}

const OF_LAPACK = {
  sep: {
    title: "reductions and tridiagonal solvers: tests 1 to 37 of LAPACK's xCHKST",
    steps: [...REDUCTION_STEPS, ...QR_STEPS, ...BISECTION_STEPS, ...DIVIDE_AND_CONQUER_STEPS, ...MRRR_STEPS],
  },
  drivers: {
    title: "the drivers for tridiagonal, full and packed matrices",
    steps: driverSteps((family, { storage }) => storage !== "band" && !family.endsWith("_2stage")),
  },
  "two-stage": {
    title: "the two-stage reduction of full matrices, and its drivers",
    steps: [
      ...reductionSteps("sytrd_2stage"),
      ...driverSteps((family, { storage }) => storage === "full" && family.endsWith("_2stage")),
    ],
  },
  band: {
    title: "the reductions and drivers for band matrices",
    steps: [
      ...reductionSteps("sbtrd"),
      ...reductionSteps("sytrd_sb2st"),
      ...driverSteps((_, { storage }) => storage === "band"),
    ],
  },
};

export const SUITES: Readonly<Record<SuiteName, Suite>> = {
  sep: { ...OF_LAPACK.sep, on: ["types", "files"] },
  drivers: { ...OF_LAPACK.drivers, on: ["types", "files"] },
  "two-stage": { ...OF_LAPACK["two-stage"], on: ["types", "files"] },
  band: { ...OF_LAPACK.band, on: ["types", "files"] },
  hard: {
    title: "the routines of the suites above, on matrices of the kinds that break them",
    steps: Object.values(OF_LAPACK).flatMap(({ steps }) => steps.filter(isForHardFamilies)),
    on: ["hard", "files"],
  },
  davidson: {
    title: "a few extreme pairs of a sparse matrix, with each corrector",
    steps: DAVIDSON_STEPS,
    on: ["types", "hard", "models", "files"],
  },
  dmrg: {
    title: "ground states of a particle on a lattice and of a spin chain",
    steps: DMRG_STEPS,
    on: ["lattices", "chains"],
  },
  arguments: {
    on: [],
    title: "illegal arguments and workspace queries of a Fortran library",
    steps: ARGUMENT_STEPS,
    matrices: ARGUMENT_MATRICES,
  },
};

const STEPS = new Map(
  [
    ...SUITE_NAMES.filter((suite) => suite !== "hard").map((suite) => ({ suite, steps: SUITES[suite].steps })),
    { suite: "solve", steps: SOLVE_STEPS },
  ].flatMap(({ suite, steps }) => steps.map((step) => [stepKey(step), { suite, step }] as const)),
);

/** A bench tells steps apart by identity, so a call's step must stay the same while it is in use. */
const recentCalls = new Map<string, Step | undefined>();
const CALLS_KEPT = 2000;

/** Undefined if the variant is not that of a call of the routine. */
export function callStep(routine: Family, variant: string): Step | undefined {
  const key = `${routine}:${variant}`;
  if (!recentCalls.has(key)) {
    const call = parseCall(routine, variant);
    if (recentCalls.size >= CALLS_KEPT) recentCalls.clear();
    recentCalls.set(key, call && stepOfCall(call, STEPS.get(`${routine}:${call.as}`)?.step));
  }
  return recentCalls.get(key);
}

/** The step with this key, and the suite that it belongs to. The hard suite only borrows its steps. */
export function findStep(key: string): { suite: string; step: Step } {
  const found = STEPS.get(key);
  if (found) return found;
  const [routine, variant] = key.split(":");
  const step = callStep(routine as Family, variant);
  if (!step) throw new RangeError(`there is no step ${key}`);
  return { suite: "hunt", step };
}
