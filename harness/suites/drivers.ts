/** The drivers, each with both triangles and every range that it takes, with vectors and without. */
import { PRECISIONS } from "../../src/core/precision.js";
import { ALL, type IndexRange, type Range } from "../../src/core/range.js";
import type { Source } from "../cases/source.js";
import { DRIVER_FAMILIES } from "../catalogue/drivers.js";
import { given } from "../catalogue/problem.js";
import type { Routine } from "../catalogue/routine.js";
import { type Family, ROUTINES, takesRange } from "../catalogue/routines.js";
import { dense } from "../checks/algebra.js";
import { orthogonality, residual } from "../checks/decomposition.js";
import { agreement, sturmDistance } from "../checks/eigenvalues.js";
import { inputFor, spectrumFor, trianglesOf } from "./inputs.js";
import { clearValueRange, indexRange, isNotEmpty } from "./ranges.js";
import { BY_STURM_COUNTS, type Question, type Scene, type Step, type Test } from "./step.js";
import { subsetTests } from "./subset-tests.js";

export const PAIR_TESTS: readonly Test[] = [
  {
    title: "residual",
    check: "residual",
    ratio(solution, { precision }, problem) {
      const pairs = { values: given(solution, "values"), vectors: given(solution, "vectors") };
      return residual(problem.matrix ?? dense(given(problem, "tridiagonal")), pairs, precision);
    },
  },
  {
    title: "orthogonality",
    check: "orthogonality",
    ratio: (solution, { precision }) => orthogonality(given(solution, "vectors"), precision),
  },
];

const RANGE_TITLES = { all: "all eigenvalues", index: "an index range", value: "a value range" } as const;

function choose(scene: Scene, { storage }: Routine, kind: Range["kind"]): { range: Range; holds: IndexRange } {
  if (kind === "all") return { range: ALL, holds: { kind: "index", start: 0, end: scene.source.order } };
  const range = indexRange(scene.source);
  return kind === "index"
    ? { range, holds: range }
    : clearValueRange(spectrumFor(scene, storage).exact, range, scene.precision);
}

/** The step with vectors and the one without, for one range and triangle. */
function stepsFor(
  routine: Family,
  kind: Range["kind"],
  { suffix, triangle }: ReturnType<typeof trianglesOf>[number],
): Step[] {
  const row = ROUTINES[routine];
  const name = `${takesRange(routine) ? `-${kind}` : ""}${suffix}`;
  // A driver with no complex form would only see the same kind of matrix again.
  const only = (source: Source): boolean =>
    (kind === "all" || isNotEmpty(source)) && !(row.complexName === null && PRECISIONS[source.precision].complex);
  const pose = (scene: Scene, vectors: boolean): Question => {
    const { range, holds } = choose(scene, row, kind);
    return { ...inputFor(scene, row.storage), triangle, range, vectors, count: holds.end - holds.start };
  };

  const placed: Test = {
    title: `${RANGE_TITLES[kind]} against Sturm counts`,
    check: "sturm-distance",
    ratio(solution, scene) {
      const [spectrum, { holds }] = [spectrumFor(scene, row.storage), choose(scene, row, kind)];
      return sturmDistance(
        given(solution, "values"),
        spectrum.exact.subarray(holds.start, holds.end),
        spectrum,
        scene.precision,
      );
    },
  };
  const withVectors: Step = {
    routine,
    variant: `V${name}`,
    only,
    pose: (scene) => pose(scene, true),
    tests: kind === "all" ? PAIR_TESTS : [...subsetTests(RANGE_TITLES[kind]), placed],
  };
  const same: Test = {
    title: "eigenvalues with and without vectors",
    check: "agreement",
    async ratio(solution, scene) {
      const other = (await scene.twin(withVectors, BY_STURM_COUNTS))?.values ?? spectrumFor(scene, row.storage).exact;
      return agreement(given(solution, "values"), other, scene.precision);
    },
  };
  const tests = [kind === "all" && !row.valuesOnlyInLapack ? same : placed];
  return [withVectors, { routine, variant: `N${name}`, only, pose: (scene) => pose(scene, false), tests }];
}

export function driverSteps(include: (family: Family, row: Routine) => boolean): Step[] {
  return DRIVER_FAMILIES.filter((family) => include(family, ROUTINES[family])).flatMap((family) => {
    const kinds: Range["kind"][] = takesRange(family) ? ["all", "index", "value"] : ["all"];
    return kinds.flatMap((kind) =>
      trianglesOf(ROUTINES[family].storage).flatMap((side) => stepsFor(family, kind, side)),
    );
  });
}
