/** The drivers, each with both triangles and every range that it takes, with vectors and without. */
import { PRECISIONS } from "../../src/core/precision.js";
import { type Source, typeOf } from "../cases/source.js";
import { DRIVER_FAMILIES } from "../catalogue/drivers.js";
import { given } from "../catalogue/problem.js";
import type { Routine } from "../catalogue/routine.js";
import { type Family, isLapacks, ROUTINES, takesRange } from "../catalogue/routines.js";
import { agreement, setDistance, sturmDistance } from "../checks/eigenvalues.js";
import { identityTest, OF_PAIRS, OF_VALUES, SUPPORT, WHOLE_TESTS } from "./general-tests.js";
import { AGAINST_CLOSED_FORM } from "./hard.js";
import { type Extreme, inputFor, spectrumFor, trianglesOf } from "./inputs.js";
import { isNotEmpty, namedRange, RANGE_TITLES, type RangeName } from "./ranges.js";
import { BY_STURM_COUNTS, type Question, type Scene, type Step, type Test } from "./step.js";
import { subsetTests } from "./subset-tests.js";

/** One way of calling a routine. It makes two steps, with vectors and without. */
interface Call {
  readonly routine: Family;
  readonly range: RangeName;
  readonly side: ReturnType<typeof trianglesOf>[number];
  readonly extreme?: Extreme;
}

const EDGES: readonly RangeName[] = ["first", "middle", "last", "empty"];

/** The edges of a range and of the exponent are matters of indexing and scaling, which show at any order. */
const LARGEST_FOR_EDGES = 40;

/** Dense with a spread, a clustered and a random spectrum, and diagonal. */
const TYPES_FOR_EXTREMES = [3, 8, 10, 13];

function appliesTo({ routine, range, extreme }: Call, source: Source): boolean {
  const type = typeOf(source);
  // A routine with no complex form would only see the same kind of matrix again.
  if (ROUTINES[routine].complexName === null && PRECISIONS[source.precision].complex) return false;
  if (range !== "all" && !isNotEmpty(source)) return false;
  if (type === undefined || !(extreme || EDGES.includes(range))) return true;
  return source.order <= LARGEST_FOR_EDGES && (!extreme || TYPES_FOR_EXTREMES.includes(type));
}

function chosen({ routine, range, extreme }: Call, scene: Scene): ReturnType<typeof namedRange> {
  const { storage } = ROUTINES[routine];
  return scene.shared(`${range} range ${storage} ${extreme}`, () =>
    namedRange(range, scene.source, scene.precision, () => spectrumFor(scene, storage, extreme).exact),
  );
}

function pose(call: Call, scene: Scene, vectors: boolean): Question {
  const { range, holds } = chosen(call, scene);
  const { matrix, tridiagonal, bandwidth } = inputFor(scene, ROUTINES[call.routine].storage, call.extreme);
  return {
    matrix,
    tridiagonal,
    bandwidth,
    triangle: call.side.triangle,
    isExtreme: call.extreme !== undefined,
    range,
    vectors,
    count: holds.end - holds.start,
    // Both tolerances get their turn. Near underflow the explicit one would rightly allow a large error.
    defaultTolerance: call.extreme !== undefined || EDGES.includes(call.range),
  };
}

/** LAPACK's test of a call without vectors. Its two-stage routines have no call with vectors to compare with. */
function sameValuesTest(call: Call, withVectors: Step): Test {
  const { storage, valuesOnlyInLapack } = ROUTINES[call.routine];
  const isWhole = call.range === "all";
  return {
    title: `${RANGE_TITLES[call.range]} ${valuesOnlyInLapack ? "against Sturm counts" : "with and without vectors"}`,
    check: valuesOnlyInLapack ? "sturm-distance" : isWhole ? "agreement" : "set-distance",
    async ratio(solution, scene) {
      const [values, spectrum, { holds }] = [
        given(solution, "values"),
        spectrumFor(scene, storage, call.extreme),
        chosen(call, scene),
      ];
      const exact = spectrum.exact.subarray(holds.start, holds.end);
      if (valuesOnlyInLapack) return sturmDistance(values, exact, spectrum, scene.precision);
      const other = (await scene.twin(withVectors, BY_STURM_COUNTS))?.values ?? exact;
      return isWhole
        ? agreement(values, other, scene.precision)
        : setDistance(values, other, spectrum, scene.precision);
    },
  };
}

function stepsFor(call: Call): Step[] {
  const { routine, range, extreme, side } = call;
  const { storage, returns, supportsOnlyOfAll } = ROUTINES[routine];
  const name = `${takesRange(routine) ? `-${range}` : ""}${extreme ? `-${extreme}` : ""}${side.suffix}`;
  const where = extreme ? `, near ${extreme === "huge" ? "overflow" : "underflow"}` : "";
  const step = (vectors: boolean, tests: readonly Test[]): Step => ({
    routine,
    variant: `${vectors ? "V" : "N"}${name}`,
    only: (source) => appliesTo(call, source),
    pose: (scene) => pose(call, scene, vectors),
    tests: where ? tests.map((test) => ({ ...test, title: test.title + where })) : tests,
  });

  const title = RANGE_TITLES[range];
  const identified = identityTest(title, (scene) => [spectrumFor(scene, storage, extreme), chosen(call, scene).holds]);
  if (range === "empty")
    return (returns.includes("vectors") ? [true, false] : [false]).map((vectors) => step(vectors, [identified]));
  const support = returns.includes("supports") && (range === "all" || !supportsOnlyOfAll) ? [SUPPORT] : [];
  // For one pair, the subset residual says nothing that the pair's own residual does not.
  const ofSubset = subsetTests(title).slice(EDGES.includes(range) ? 1 : 0);
  // A band form of bandwidth 0 does not keep the spectrum.
  const closedForm = range === "all" && !extreme && storage !== "band" ? [AGAINST_CLOSED_FORM] : [];
  const withVectors = step(true, [
    ...(range === "all" ? [...WHOLE_TESTS, ...closedForm] : [...ofSubset, identified]),
    ...OF_PAIRS,
    ...support,
  ]);
  const same = EDGES.includes(range) || !returns.includes("vectors") ? [] : [sameValuesTest(call, withVectors)];
  const without = step(false, [...same, ...(range === "all" ? closedForm : [identified]), ...OF_VALUES]);
  return returns.includes("vectors") ? [withVectors, without] : [without];
}

/** One pair at each end and in the middle, and an empty range, for a tridiagonal solver. */
export function rangeEdgeSteps(routine: Family): Step[] {
  return EDGES.flatMap((range) => stepsFor({ routine, range, side: { suffix: "" } }));
}

export function driverSteps(include: (family: Family, row: Routine) => boolean): Step[] {
  return DRIVER_FAMILIES.filter((family) => include(family, ROUTINES[family])).flatMap((routine) => {
    const ranges: RangeName[] = takesRange(routine) ? ["all", "index", "value"] : ["all"];
    const sides = isLapacks(routine) ? trianglesOf(ROUTINES[routine].storage) : [{ suffix: "" }];
    const calls = sides.flatMap((side): Call[] => [
      ...[...ranges, ...(takesRange(routine) ? EDGES : [])].map((range) => ({ routine, range, side })),
      ...(["huge", "tiny"] as const).flatMap((extreme) => ranges.map((range) => ({ routine, range, side, extreme }))),
    ]);
    return calls.flatMap(stepsFor);
  });
}
