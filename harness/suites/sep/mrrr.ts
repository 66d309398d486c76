/** Tests 27 to 37: MRRR on an index range, a value range and the whole spectrum. LAPACK compiles out 27 to 34. */
import type { IndexRange, Range } from "../../../src/core/range.js";
import { given } from "../../catalogue/problem.js";
import { setDistance } from "../../checks/eigenvalues.js";
import { rangeEdgeSteps } from "../drivers.js";
import { identityTest, OF_PAIRS, OF_VALUES, SUPPORT } from "../general-tests.js";
import { AGAINST_CLOSED_FORM } from "../hard.js";
import { indexRange, isNotEmpty } from "../ranges.js";
import { BY_STURM_COUNTS, type Question, type Scene, type Step, type Test } from "../step.js";
import { subsetTests } from "../subset-tests.js";
import { clearRangeOf, formOf, spectrumOf } from "./form.js";
import { DEFINITE } from "./qr.js";
import { agreementTest, onForm, relativeTest } from "./shared-tests.js";

/** MRRR keeps high relative accuracy only for matrices that pass a test of its own, and type 21 need not. */
const notPromised = (): number => Number.POSITIVE_INFINITY;

type Chooser = (scene: Scene) => Promise<{ range: Range; holds: IndexRange }>;

/** A range with vectors and without: three tests, numbered from `number`. */
function rangeSteps(kind: "index" | "value", choose: Chooser, number: number, more: Test[]): Step[] {
  const of = kind === "index" ? "an index range" : "a value range";
  const pose = async (scene: Scene, vectors: boolean): Promise<Question> => {
    const { range, holds } = await choose(scene);
    return { tridiagonal: await formOf(scene), range, vectors, count: holds.end - holds.start };
  };
  const identified = identityTest(of, async (scene) => [await spectrumOf(scene), (await choose(scene)).holds]);
  const withVectors: Step = {
    routine: "stemr",
    variant: `V-${kind}`,
    only: isNotEmpty,
    pose: (scene) => pose(scene, true),
    tests: [...more, ...subsetTests(of, number), identified, ...OF_PAIRS, SUPPORT],
  };
  const sameValues: Test = {
    number: number + 2,
    title: `${of} with and without vectors`,
    check: "set-distance",
    // The distance counts a difference once from each side, so the same two lists would pass test 37 at half the ratio.
    leeway: () => 2,
    async ratio(solution, scene) {
      const [spectrum, { holds }] = [await spectrumOf(scene), await choose(scene)];
      const other =
        (await scene.twin(withVectors, BY_STURM_COUNTS))?.values ?? spectrum.exact.subarray(holds.start, holds.end);
      return setDistance(given(solution, "values"), other, spectrum, scene.precision);
    },
  };
  return [
    withVectors,
    {
      ...withVectors,
      variant: `N-${kind}`,
      pose: (scene) => pose(scene, false),
      tests: [sameValues, identified, ...OF_VALUES],
    },
  ];
}

const byIndex: Chooser = async ({ source }) => ({ range: indexRange(source), holds: indexRange(source) });

const all: Step = {
  routine: "stemr",
  variant: "V-all",
  pose: onForm({ vectors: true }),
  tests: [
    { ...relativeTest(27, "relative accuracy", DEFINITE), leeway: notPromised },
    ...subsetTests("all eigenvectors", 35),
    AGAINST_CLOSED_FORM,
    ...OF_PAIRS,
    SUPPORT,
  ],
};

export const MRRR_STEPS: readonly Step[] = [
  ...rangeSteps("index", byIndex, 29, [
    { ...relativeTest(28, "relative accuracy of an index range", DEFINITE), leeway: notPromised },
  ]),
  ...rangeSteps("value", clearRangeOf, 32, []),
  all,
  {
    routine: "stemr",
    variant: "N-all",
    pose: onForm(),
    // LAPACK compares these two lists entry by entry, which is stricter than the set distance of tests 31 and 34.
    tests: [agreementTest(37, "all eigenvalues with and without vectors", "twin", all), ...OF_VALUES],
  },
  ...rangeEdgeSteps("stemr"),
];
