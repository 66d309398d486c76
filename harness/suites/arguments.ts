/** Each argument that LAPACK checks gets an illegal value in an otherwise sound call; and a queried workspace must suffice. */
import { zeros } from "../../src/core/matrix.js";
import { ILLEGAL_VALUES } from "../catalogue/illegal-values.js";
import { given } from "../catalogue/problem.js";
import { argumentNames, type Family, LAPACK_FAMILIES, ROUTINES } from "../catalogue/routines.js";
import { finiteness } from "../checks/outputs.js";
import { inputFor, spectrumFor } from "./inputs.js";
import { namedRange, type RangeName } from "./ranges.js";
import type { Question, Scene, Step } from "./step.js";

const [FOR_ILLEGAL, FOR_QUERIES] = [4, 70];

/** Positive definite, so that every routine takes them. The larger is past the usual block and crossover sizes. */
export const ARGUMENT_MATRICES = [FOR_ILLEGAL, FOR_QUERIES].map((order) => ({ type: 16, order }));

function soundCall(routine: Family, scene: Scene, rangeName: RangeName, vectors: boolean): Question {
  const { storage, returns, arguments: list } = ROUTINES[routine];
  const { source, precision } = scene;
  const exact = (): Float64Array => spectrumFor(scene, storage).exact;
  const range = list.includes("RANGE") ? namedRange(rangeName, source, precision, exact).range : undefined;
  const call: Question = {
    ...inputFor(scene, storage),
    triangle: "lower",
    range,
    vectors,
    padded: false,
    leastWorkspace: false,
  };
  if (returns.join() === "unitary") {
    return { ...call, reflectors: { matrix: scene.matrix(), tau: zeros(source.order - 1, 1, precision.complex) } };
  }
  if (returns.join() !== "vectors") return call;
  const values = exact().map(precision.round);
  return { ...call, values, blocks: { ends: [source.order], ofValue: Array.from(values, () => 0) } };
}

function illegalSteps(routine: Family): Step[] {
  const { returns, valuesOnlyInLapack, complexName } = ROUTINES[routine];
  const vectors = !valuesOnlyInLapack && returns.some((output) => output === "vectors" || output === "unitary");
  // M is an input only where the eigenvalues are, and Q is checked only where it is used.
  const isChecked = (name: string): boolean =>
    name in ILLEGAL_VALUES && (name !== "M" || !returns.includes("values")) && (name !== "LDQ" || vectors);
  return argumentNames(routine, "z")
    .filter(isChecked)
    .map((illegal) => ({
      routine,
      variant: `illegal-${illegal}`,
      only: ({ precision, order }) =>
        order === FOR_ILLEGAL &&
        argumentNames(routine, precision).includes(illegal) &&
        (complexName !== null || "sd".includes(precision)),
      pose: (scene) => ({
        ...soundCall(routine, scene, illegal === "VU" ? "value" : /^I[LU]$/.test(illegal) ? "middle" : "all", vectors),
        illegal,
      }),
      // The contract on such a call is the whole test: any other INFO has been recorded as an error by now.
      tests: [
        {
          title: `an illegal ${illegal} is refused`,
          check: "refusal",
          ratio: (solution) => (given(solution, "info") < 0 ? 0 : Number.NaN),
        },
      ],
    }));
}

function querySteps(routine: Family): Step[] {
  const { arguments: list, valuesOnlyInLapack, complexName, returns } = ROUTINES[routine];
  if (!/L[RI]?WORK/.test(list)) return [];
  const modes =
    returns.join() === "unitary"
      ? [true]
      : returns.includes("vectors") && !valuesOnlyInLapack
        ? [true, false]
        : [false];
  const ranges: RangeName[] = list.includes("RANGE") ? ["all", "index"] : ["all"];
  return modes.flatMap((vectors) =>
    ranges.map((range) => ({
      routine,
      variant: `query-${vectors ? "V" : "N"}-${range}`,
      only: ({ precision, order }) => order === FOR_QUERIES && (complexName !== null || "sd".includes(precision)),
      pose: (scene) => soundCall(routine, scene, range, vectors),
      tests: [
        {
          title: "the workspace that a query asks for suffices",
          check: "finite",
          ratio: ({ values, tridiagonal, vectors: z, unitary }) =>
            finiteness([
              { re: values ?? tridiagonal?.diagonal ?? new Float64Array(), im: null },
              ...[z ?? unitary ?? []].flat(),
            ]),
        },
      ],
    })),
  );
}

export const ARGUMENT_STEPS: readonly Step[] = LAPACK_FAMILIES.flatMap((routine) => [
  ...illegalSteps(routine),
  ...querySteps(routine),
]);
