/** The tests on a few pairs of a sparse matrix. */
import { columnOrthogonality } from "../../checks/few-pairs.js";
import { remembered } from "../../checks/remembered.js";
import type { Context, Test } from "../step.js";
import { ASCENDING, FINITE } from "../tests.js";
import { extremeness, type SPARSE_CHECKS, sparseResidual, toleranceExcess } from "./checks.js";
import { eigenvaluesOf, TOLERANCE } from "./inputs.js";
import type { SparseAnswer, SparseProblem } from "./problem.js";
import { type Shortfall, shortfallOf } from "./shortfall.js";

type SparseTest = Test<SparseAnswer, SparseProblem, keyof typeof SPARSE_CHECKS>;

const shortfall = remembered((answer: SparseAnswer, context: Context, problem: SparseProblem) =>
  shortfallOf(answer, problem, eigenvaluesOf(context)),
);

const ratioOf =
  (part: keyof Shortfall): SparseTest["ratio"] =>
  (answer, context, problem) =>
    extremeness(shortfall(answer, context, problem)[part], problem.matrix, TOLERANCE, context.precision);

export const TESTS: readonly SparseTest[] = [
  {
    title: "residual of each pair",
    check: "sparse-residual",
    ratio: (answer, { precision }, { matrix }) => sparseResidual(matrix, answer, TOLERANCE, precision),
  },
  {
    title: "the tolerance is met",
    check: "tolerance",
    ratio: (answer, { precision }, { matrix }) => toleranceExcess(matrix, answer, TOLERANCE, precision),
  },
  {
    title: "orthogonality",
    check: "sparse-orthogonality",
    ratio: ({ vectors }, { precision }) => columnOrthogonality(vectors, precision),
  },
  { title: "the extreme eigenvalues, with none skipped", check: "extreme", ratio: ratioOf("unexplained") },
  FINITE,
  ASCENDING,
  { title: "every copy of a multiple eigenvalue", check: "copies", leeway: () => "any", ratio: ratioOf("ofCopies") },
];

export const BEYOND_START: SparseTest = {
  title: "the eigenvalues that the start vector does not reach",
  check: "beyond-start",
  leeway: () => "any",
  ratio: ratioOf("ofStart"),
};
