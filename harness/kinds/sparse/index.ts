import { PRECISIONS } from "../../../src/core/precision.js";
import { finiteContrast, overlapContrast, residualContrast } from "../../checks/contrasts.js";
import { largestDifference } from "../../checks/eigenvalues.js";
import { worstResidual } from "../../checks/few-pairs.js";
import type { Kind } from "../kind.js";
import { expectCount, expectShape } from "../shapes.js";
import { extremeness, SPARSE_CHECKS } from "./checks.js";
import { DAVIDSON_STEPS } from "./steps.js";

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
  },
  checks: SPARSE_CHECKS,
  enforceContract(problem, { values, vectors }) {
    expectCount(values.length, Math.abs(problem.search.eigenpairs));
    expectShape("eigenvectors", vectors, values.length, problem);
  },
  describeCall: ({ search }) => Array.from(Object.entries(search), (setting) => setting.join(" ")).join(", "),
  evidence: (_, answer) => ({ vectors: answer?.vectors }),
  contrast({ matrix }, answer, aspect) {
    if (aspect === "orthogonality") return overlapContrast(answer.vectors);
    if (aspect === "pair") return residualContrast(worstResidual(matrix, answer));
    return aspect === "finite" ? finiteContrast(answer) : undefined;
  },
  // The contract has made the counts equal. The values are compared on the scale of the check `extreme`.
  compare({ matrix, search, precision }, ours, theirs) {
    const distance = largestDifference(ours.values.toSorted(), theirs.values.toSorted());
    return { "same-count": 0, "same-values": extremeness(distance, matrix, search.tolerance, PRECISIONS[precision]) };
  },
};
