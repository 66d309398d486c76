/** Tests 1 to 8: the reductions to tridiagonal form, and the routines that form their Q. */
import type { Matrix, Triangle } from "../../../src/core/matrix.js";
import { given, type Reflectors } from "../../catalogue/problem.js";
import type { Family } from "../../catalogue/routines.js";
import { reductionResidual, unitaryAgreement } from "../../checks/decomposition.js";
import { reflectorProduct } from "../../checks/reflector-product.js";
import type { Step } from "../step.js";

/** Both tests of a pair need V. */
const products = new WeakMap<Reflectors, Matrix>();

function productOf(reflectors: Reflectors, triangle: Triangle): Matrix {
  const product = products.get(reflectors) ?? reflectorProduct(reflectors, triangle);
  products.set(reflectors, product);
  return product;
}

function pair(reducer: Family, former: Family, triangle: Triangle, number: number): [Step, Step] {
  const variant = triangle === "upper" ? "U" : "L";
  const reduction: Step = {
    routine: reducer,
    variant,
    pose: (scene) => ({ matrix: scene.matrix(), triangle }),
    tests: [
      {
        number,
        title: `residual of the reduction, ${triangle} triangle`,
        check: "reduction-residual",
        vouches: true,
        ratio(solution, scene) {
          const v = productOf(given(solution, "reflectors"), triangle);
          return reductionResidual(scene.matrix(), v, given(solution, "tridiagonal"), scene.precision);
        },
      },
    ],
  };
  const formation: Step = {
    routine: former,
    variant,
    pose: async (scene) => ({ reflectors: given(await scene.input(reduction), "reflectors"), triangle, vectors: true }),
    tests: [
      {
        number: number + 1,
        title: `Q against its reflectors, ${triangle} triangle`,
        check: "unitary-agreement",
        ratio: (solution, { precision }, problem) =>
          unitaryAgreement(given(solution, "unitary"), productOf(given(problem, "reflectors"), triangle), precision),
      },
    ],
  };
  return [reduction, formation];
}

const packedLower = pair("sptrd", "opgtr", "lower", 7);

/** The reduction whose result every later test starts from. */
export const LAST_REDUCTION: Step = packedLower[0];

export const REDUCTION_STEPS: readonly Step[] = [
  ...pair("sytrd", "orgtr", "upper", 1),
  ...pair("sytrd", "orgtr", "lower", 3),
  ...pair("sptrd", "opgtr", "upper", 5),
  ...packedLower,
];
