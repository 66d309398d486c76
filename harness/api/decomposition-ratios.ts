/** The ratios of one decomposition that a user's own test has in hand. */

import { slackFor } from "../../reports/faults/promises.js";
import { DEFAULT_THRESH } from "../../reports/record/replay-command.js";
import { formatRatio } from "../../reports/text/numbers.js";
import { readMatrix } from "../../src/api/input.js";
import { choice, positive, requireKeys } from "../../src/api/options.js";
import type { ComplexMatrix, RealMatrix } from "../../src/api/types.js";
import { inPrecision, MAX_ORDER } from "../../src/core/matrix.js";
import { PRECISION_LETTERS, PRECISIONS, type PrecisionLetter } from "../../src/core/precision.js";
import { orthogonality, pairResidual, residual } from "../checks/decomposition.js";
import { disorder } from "../checks/eigenvalues.js";
import { unitLength } from "../checks/outputs.js";
import { outcomeOf } from "../checks/ratio.js";
import { RoutineError } from "../kinds/errors.js";
import { expectOutputs } from "../kinds/shapes.js";
import { enforceContract } from "../kinds/standard/contract.js";
import type { StandardProblem } from "../kinds/standard/problem.js";
import { answerOf } from "../targets/port/bindings/index.js";
import type { Conventions } from "../targets/port/definition.js";
import { checkConventions } from "../targets/port/offer.js";

export interface DiagonalizeOptions
  extends Pick<Conventions, "vectors" | "order" | "normalized" | "orthogonal" | "accuracy"> {
  /** d or z by default, as the matrix is real or complex. */
  readonly precision?: PrecisionLetter;
  readonly thresh?: number;
}

export function judgeDecomposition(
  result: unknown,
  input: RealMatrix | ComplexMatrix,
  options: DiagonalizeOptions,
): { pass: boolean; text: string } {
  requireKeys("options", options, ["vectors", "order", "normalized", "orthogonal", "accuracy", "precision", "thresh"]);
  const { precision: chosen, thresh = DEFAULT_THRESH, ...conventions } = options;
  positive("thresh", thresh);
  const whole = readMatrix(input, { columnMajor: false, below: MAX_ORDER, above: MAX_ORDER });
  const isSingle = PRECISIONS[choice("precision", chosen, PRECISION_LETTERS) ?? "d"].bytes === 4;
  const precision = PRECISIONS[whole.im ? (isSingle ? "c" : "z") : (chosen ?? "d")];
  const matrix = inPrecision(whole, precision);
  const asked = { routine: "eigh", matrix, vectors: true } as const;
  const problem: StandardProblem = { kind: "standard", precision: precision.letter, order: matrix.rows, ...asked };
  try {
    const pairs = answerOf<"standard">(result, problem, checkConventions(conventions));
    enforceContract(problem, pairs);
    expectOutputs(pairs, ["values", "vectors"]);
    const ratios = {
      ...(conventions.orthogonal === false
        ? {
            "pair-residual": pairResidual(matrix, pairs, precision),
            "unit-length": unitLength(pairs.vectors, precision),
          }
        : { residual: residual(matrix, pairs, precision), orthogonality: orthogonality(pairs.vectors, precision) }),
      order: disorder(pairs.values, precision),
    };
    const shown = Object.entries(ratios).map(
      ([name, ratio]) => `${name} ${Number.isNaN(ratio) ? "NaN" : formatRatio(ratio)}`,
    );
    const limitOf = (check: string): number => thresh * slackFor(conventions, precision.letter, check);
    const room =
      limitOf("residual") > thresh ? `, and the promised accuracy allows ${formatRatio(limitOf("residual"))}` : "";
    return {
      pass: Object.entries(ratios).every(([check, ratio]) => outcomeOf(ratio, limitOf(check), precision) === "pass"),
      text: `${shown.join(", ")}; THRESH is ${thresh}${room}`,
    };
  } catch (error) {
    if (!(error instanceof RoutineError)) throw error;
    return { pass: false, text: [error.message, error.detail].filter(Boolean).join(": ") };
  }
}
