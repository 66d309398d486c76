import { PRECISIONS } from "../../../src/core/precision.js";
import {
  type Contrast,
  finiteContrast,
  overlapContrast,
  residualContrast,
  valueContrast,
} from "../../checks/contrasts.js";
import { largestDifference } from "../../checks/eigenvalues.js";
import { worstResidual } from "../../checks/few-pairs.js";
import type { Kind } from "../kind.js";
import { expectCount, expectShape } from "../shapes.js";
import { extremeness, SPARSE_CHECKS } from "./checks.js";
import { extremeValues, SPARSE_CALLS, SPARSE_RECHECK } from "./hunting.js";
import { SMALL_ORDER } from "./inputs.js";
import { KRYLOV } from "./krylov.js";
import type { SparseProblem, Start } from "./problem.js";
import { DAVIDSON_STEPS } from "./steps.js";

const GUESSES: Readonly<Record<Start, string>> = {
  wanted: "the outermost eigenvector as the guess",
  far: "the outermost eigenvector of the other end as the guess",
  orthogonal: "a guess that is orthogonal to the outermost eigenvector",
};

function describeCall({ search: { guess: _, ...settings }, start }: SparseProblem): string {
  return [...Object.entries(settings).map((setting) => setting.join(" ")), ...(start ? [GUESSES[start]] : [])].join(
    ", ",
  );
}

function extremeContrast(problem: SparseProblem, values: Float64Array): Contrast | undefined {
  if (problem.order > SMALL_ORDER) return undefined;
  const { due, bounds } = extremeValues(problem);
  return valueContrast(
    values.toSorted(),
    due,
    bounds[0],
    problem.search.eigenpairs < 0 ? 0 : problem.order - due.length,
  );
}

export const sparse: Kind<"sparse"> = {
  routines: {
    davidson: {
      title: "a few extreme pairs of a sparse matrix: block Davidson, or a target's own sparse solver",
      storage: "sparse",
    },
  },
  suites: {
    davidson: {
      title: "a few extreme pairs of a sparse matrix, with each corrector",
      steps: DAVIDSON_STEPS,
      on: ["types", "hard", "models", "files"],
    },
    krylov: KRYLOV,
  },
  checks: SPARSE_CHECKS,
  enforceContract(problem, { values, vectors }) {
    expectCount(values.length, Math.abs(problem.search.eigenpairs));
    expectShape("eigenvectors", vectors, values.length, problem);
  },
  describeCall,
  ownCalls: SPARSE_CALLS,
  recheck: SPARSE_RECHECK,
  evidence: (_, answer) => ({ vectors: answer?.vectors }),
  contrast(problem, answer, aspect) {
    if (["values", "copies", "beyondStart"].includes(aspect)) return extremeContrast(problem, answer.values);
    if (aspect === "orthogonality") return overlapContrast(answer.vectors);
    if (aspect === "pair") return residualContrast(worstResidual(problem.matrix, answer));
    return aspect === "finite" ? finiteContrast(answer) : undefined;
  },
  // The contract has made the counts equal. The values are compared on the scale of the check `extreme`.
  compare({ matrix, search, precision }, ours, theirs) {
    const distance = largestDifference(ours.values.toSorted(), theirs.values.toSorted());
    return { "same-count": 0, "same-values": extremeness(distance, matrix, search.tolerance, PRECISIONS[precision]) };
  },
};
