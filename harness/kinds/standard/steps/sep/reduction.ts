/** Tests 1 to 8: the reductions to tridiagonal form, and the routines that form their Q. */
import type { Triangle } from "../../../../../src/core/matrix.js";
import { reductionResidual, unitaryAgreement } from "../../../../checks/decomposition.js";
import { remembered } from "../../../../checks/remembered.js";
import type { Step } from "../../../step.js";
import { reflectorProduct } from "../../checks/reflector-product.js";
import type { DenseInput, Having, ReflectorInput } from "../../problem.js";
import { standardStep } from "../define.js";

/** Both tests of a pair need V. */
const productOf = remembered(reflectorProduct);

function pair(
  reducer: DenseInput["routine"],
  former: ReflectorInput["routine"],
  triangle: Triangle,
  number: number,
): [Step<Having<"tridiagonal">>, Step] {
  const variant = triangle === "upper" ? "U" : "L";
  const reduction = standardStep(reducer, variant, {
    returns: ["tridiagonal", "reflectors"],
    pose: (context, routine) => ({ routine, matrix: context.matrix(), triangle }),
    tests: [
      {
        number,
        title: `residual of the reduction, ${triangle} triangle`,
        check: "reduction-residual",
        vouches: true,
        ratio: ({ tridiagonal, reflectors }, { precision }, { matrix }) =>
          reductionResidual(matrix, productOf(reflectors, triangle), tridiagonal, precision),
      },
    ],
  });
  const formation = standardStep(former, variant, {
    returns: ["unitary"],
    async pose(context, routine) {
      return { routine, reflectors: (await context.input(reduction)).reflectors, triangle, vectors: true };
    },
    tests: [
      {
        number: number + 1,
        title: `Q against its reflectors, ${triangle} triangle`,
        check: "unitary-agreement",
        ratio: ({ unitary }, { precision }, { reflectors }) =>
          unitaryAgreement(unitary, productOf(reflectors, triangle), precision),
      },
    ],
  });
  return [reduction, formation];
}

const packedLower = pair("sptrd", "opgtr", "lower", 7);

/** The reduction whose result every later test starts from. */
export const LAST_REDUCTION = packedLower[0];

export const REDUCTION_STEPS: readonly Step[] = [
  ...pair("sytrd", "orgtr", "upper", 1),
  ...pair("sytrd", "orgtr", "lower", 3),
  ...pair("sptrd", "opgtr", "upper", 5),
  ...packedLower,
];
