/** Tests 17 to 21: bisection and inverse iteration. */
import { PRECISIONS } from "../../../src/core/precision.js";
import { principalBlock } from "../../../src/core/tridiagonal.js";
import { given } from "../../catalogue/problem.js";
import { setDistance, sturmDistance } from "../../checks/eigenvalues.js";
import { sturmEigenvalues } from "../../checks/sturm.js";
import { rangeEdgeSteps } from "../drivers.js";
import { identityTest, OF_VALUES, OF_VECTORS } from "../general-tests.js";
import { AGAINST_CLOSED_FORM } from "../hard.js";
import { indexRange, isNotEmpty, valueRangeAround } from "../ranges.js";
import { BY_STURM_COUNTS, type Step } from "../step.js";
import { clearRangeOf, formOf, spectrumOf } from "./form.js";
import { DEFINITE, ROOT_FREE } from "./qr.js";
import { agreementTest, onForm, pairTests, relativeTest, sturmTest, valuesFrom } from "./shared-tests.js";

const all: Step = {
  routine: "stebz",
  variant: "all",
  pose: onForm(),
  tests: [
    relativeTest(17, "relative accuracy", DEFINITE),
    { ...agreementTest(18, "eigenvalues against root-free QR", "peer", ROOT_FREE), vouches: true },
    AGAINST_CLOSED_FORM,
    ...OF_VALUES,
  ],
};

const byIndex: Step = {
  routine: "stebz",
  variant: "index",
  only: isNotEmpty,
  pose: (scene) => onForm({ range: indexRange(scene.source) })(scene),
  tests: [sturmTest(undefined, "an index range against Sturm counts"), ...OF_VALUES],
};

const byValue: Step = {
  routine: "stebz",
  variant: "value",
  only: isNotEmpty,
  async pose(scene) {
    const range = valueRangeAround(await valuesFrom(scene, "peer", all), indexRange(scene.source), scene.precision);
    return { tridiagonal: await formOf(scene), range };
  },
  tests: [
    {
      number: 19,
      title: "a value range against the matching index range",
      check: "set-distance",
      async ratio(solution, scene) {
        const spectrum = await spectrumOf(scene);
        const { start, end } = indexRange(scene.source);
        const other = (await scene.twin(byIndex, BY_STURM_COUNTS))?.values ?? spectrum.exact.subarray(start, end);
        return setDistance(given(solution, "values"), other, spectrum, scene.precision);
      },
    },
    ...OF_VALUES,
  ],
};

/** Test 19 leaves the number of eigenvalues open, since its bounds may be next to one. */
const byClearValue: Step = {
  routine: "stebz",
  variant: "N-value",
  only: (source) => isNotEmpty(source) && !PRECISIONS[source.precision].complex,
  async pose(scene) {
    const { range, holds } = await clearRangeOf(scene);
    return { tridiagonal: await formOf(scene), range, count: holds.end - holds.start };
  },
  tests: [
    identityTest("a value range", async (scene) => [await spectrumOf(scene), (await clearRangeOf(scene)).holds]),
    ...OF_VALUES,
  ],
};

const byBlock: Step = {
  routine: "stebz",
  variant: "blocks",
  pose: onForm({ byBlock: true }),
  tests: [
    // Inverse iteration starts from this answer. Without this test, an error here would be blamed on that.
    {
      title: "eigenvalues by block against Sturm counts",
      check: "sturm-distance",
      vouches: true,
      async ratio(solution, scene, problem) {
        const spectrum = await spectrumOf(scene);
        const [values, { ends, ofValue }] = [given(solution, "values"), given(solution, "blocks")];
        const form = given(problem, "tridiagonal");
        const distances = ends.map((end, block) => {
          const exact =
            ends.length > 1 ? sturmEigenvalues(principalBlock(form, ends[block - 1] ?? 0, end)) : spectrum.exact;
          const claimed = values.filter((_, i) => ofValue[i] === block);
          return sturmDistance(claimed, exact, spectrum, scene.precision);
        });
        return Math.max(sturmDistance(values.toSorted(), spectrum.exact, spectrum, scene.precision), ...distances);
      },
    },
    ...OF_VALUES,
  ],
};

const inverseIteration: Step = {
  routine: "stein",
  variant: "V",
  async pose(scene) {
    const { values, blocks } = await scene.input(byBlock);
    return { tridiagonal: await formOf(scene), values, blocks, vectors: true };
  },
  tests: [...pairTests(20), ...OF_VECTORS],
};

export const BISECTION_STEPS: readonly Step[] = [
  all,
  byIndex,
  byValue,
  byBlock,
  inverseIteration,
  ...rangeEdgeSteps("stebz"),
  byClearValue,
];
