/** The sound calls of the generalized routines, and the suite `generalized`. */

import { matrixType, scaleOf } from "../../../matrices/lapack/types.js";
import { ITYPES } from "../../../src/core/pencil.js";
import type { Range } from "../../../src/core/range.js";
import type { Mode } from "../fortran/custom-call.js";
import { namedRange } from "../fortran/ranges.js";
import { hasArgument, hasRange } from "../fortran/row.js";
import type { PlainCall } from "../fortran/variation.js";
import type { Routine, Suite } from "../kind.js";
import type { Source } from "../source.js";
import type { Context, Step } from "../step.js";
import { hasMass, pencilFor, turnOf } from "./inputs.js";
import { pencilOf } from "./pencil.js";
import type { PencilInput } from "./problem.js";
import type { GeneralizedKey } from "./routines.js";
import { GENERALIZED_KEYS, GENERALIZED_ROUTINES } from "./routines.js";
import { IS_FACTOR, IS_STANDARD_FORM, KEEPS_VALUES, OF_TRANSFORM, pencilDriverStep, pencilStep } from "./tests.js";

/** `positive` is the value range of LAPACK's tester, from 0 to the size of A. `whole` is the index range from 1 to N. */
const RANGES = ["all", "index", "value", "positive", "empty", "whole", "last"] as const;
type RangeWord = (typeof RANGES)[number];

function rangeOf(word: RangeWord, input: PencilInput, context: Context): Range {
  const { source, precision } = context;
  if (word === "whole") return { kind: "index", start: 0, end: source.order };
  if (word !== "positive") return namedRange(word, context, () => pencilOf(input).spectrum().exact).range;
  const size =
    "type" in source && source.order > 0 ? scaleOf(matrixType(source.type).magnitude, source.order, precision) : 1;
  return { kind: "value", lower: 0, upper: precision.round(size) };
}

/** Each ITYPE and triangle that the routine takes, with its part of a variant. */
function settingsOf(row: Routine): (Pick<Mode, "itype" | "triangle"> & { suffix: string })[] {
  if (!row.arguments) return [{ suffix: "" }];
  return (hasArgument(row, /^ITYPE$/) ? ITYPES : [undefined]).flatMap((itype) =>
    (["upper", "lower"] as const).map((triangle) => ({
      itype,
      triangle,
      suffix: `${itype ? `-t${itype}` : ""}-${triangle[0].toUpperCase()}`,
    })),
  );
}

export interface PencilCall extends PlainCall {
  readonly word: RangeWord;
}

function driverCall(
  routine: GeneralizedKey,
  vectors: boolean,
  word: RangeWord,
  { suffix, ...setting }: ReturnType<typeof settingsOf>[number],
): PencilCall {
  const range = word === "all" ? undefined : /value|positive|empty/.test(word) ? "value" : "index";
  const mode = { routine, vectors, range, isEmpty: word === "empty", ...setting } as const;
  const only = (source: Source): boolean =>
    hasMass(source) &&
    (word !== "positive" || "type" in source) &&
    (source.order > 0 || /all|positive|whole/.test(word));
  const variant = `${vectors ? "V" : "N"}${hasRange(GENERALIZED_ROUTINES[routine]) ? `-${word}` : ""}${suffix}`;
  const step = pencilDriverStep(mode, variant, only, (context) => {
    const input = pencilFor(context, routine, mode);
    return { ...input, range: rangeOf(word, input, context), defaultTolerance: word === "empty" || word === "last" };
  });
  return { mode, step, word };
}

function stageStep(mode: Mode & { readonly routine: GeneralizedKey }, suffix: string): Step {
  const { routine, vectors } = mode;
  const common = { only: hasMass, pose: (context: Context) => pencilFor(context, routine, mode) };
  if (routine === "pbstf")
    return pencilStep(routine, suffix.slice(1), { ...common, returns: ["factor"], tests: [IS_FACTOR] });
  if (routine !== "sbgst")
    return pencilStep(routine, suffix.slice(1), { ...common, returns: ["reduced"], tests: [IS_STANDARD_FORM] });
  return vectors
    ? pencilStep(routine, `V${suffix}`, {
        ...common,
        returns: ["reduced", "transform"],
        tests: [KEEPS_VALUES, ...OF_TRANSFORM],
      })
    : pencilStep(routine, `N${suffix}`, { ...common, returns: ["reduced"], tests: [KEEPS_VALUES] });
}

function callsOf(routine: GeneralizedKey): PencilCall[] {
  const row = GENERALIZED_ROUTINES[routine];
  const jobs = row.returns.length > 1 && !row.valuesOnlyInLapack ? [true, false] : [false];
  return jobs.flatMap((vectors) =>
    (hasRange(row) ? RANGES : RANGES.slice(0, 1)).flatMap((word) =>
      settingsOf(row).map((setting): PencilCall => {
        if (row.isDriver) return driverCall(routine, vectors, word, setting);
        const mode = { routine, vectors, itype: setting.itype, triangle: setting.triangle };
        return { mode, step: stageStep(mode, setting.suffix), word };
      }),
    ),
  );
}

export const PENCIL_CALLS = GENERALIZED_KEYS.flatMap(callsOf);

const OF_SUITE = PENCIL_CALLS.filter(({ mode, word }) =>
  (mode.vectors ? /all|index|value|positive/ : /all|index/).test(word),
);
const STEPS = OF_SUITE.map(({ step }) => step);

/** The steps of one ITYPE and triangle. A routine that lacks the choice has its turn all the same. */
const BY_TURN = Array.from({ length: 6 }, (_, turn) =>
  OF_SUITE.filter(({ mode }) => !mode.triangle || turnOf(mode) === (mode.itype ? turn : turn % 2)).map(
    ({ step }) => step,
  ),
);

/** Those of one storage among them, for the orders at which a call costs more than all else about its case. */
const BY_STORAGE = ["sy", "sp", "sb"].flatMap((prefix) =>
  BY_TURN.map((steps) =>
    steps.filter(({ routine }) => routine.replace("pbstf", "sb").startsWith(prefix) || routine.startsWith("eigh")),
  ),
);
const LARGEST_CHEAP = 40;

/** Every ITYPE and triangle is called on each matrix of these orders. */
const IN_FULL = [3, 5];

/** KA and KB of LAPACK's types 16 to 21, which are type 8 as a band in its tester of this problem. */
const BANDS = [
  [1, 1],
  [2, 1],
  [2, 2],
  [3, 1],
  [3, 2],
  [3, 3],
];

export function asPencilType<Given extends Source>(source: Given): Given {
  if (!("type" in source) || source.type < 16) return source;
  const [bandwidth, massBandwidth] = BANDS[source.type - 16];
  return { ...source, type: 8, bandwidth, massBandwidth };
}

export const GENERALIZED_SUITE: Suite = {
  title: "Ax = λBx, ABx = λx and BAx = λx: the drivers and their reductions",
  steps: STEPS,
  on: ["types", "pencils", "files"],
  /** All six settings at every order would cost as much as the rest of a run, so unless types or sizes are named they take turns. */
  adapt(source, { types, sizes }) {
    const isInFull = types || sizes || "file" in source || IN_FULL.includes(source.order);
    const turns = source.order > LARGEST_CHEAP ? BY_STORAGE : BY_TURN;
    return { source: asPencilType(source), steps: isInFull ? STEPS : turns[(source.seed[3] >> 1) % turns.length] };
  },
};

/** Behind `eigencheck solve --mass`. */
export const PENCIL_SOLVE_STEPS = GENERALIZED_KEYS.filter((routine) => GENERALIZED_ROUTINES[routine].isDriver).flatMap(
  (routine) => {
    const { arguments: isLapacks, valuesOnlyInLapack } = GENERALIZED_ROUTINES[routine];
    return (isLapacks ? (["lower", "upper"] as const) : [undefined]).map((triangle) => {
      const mode = { routine, triangle, vectors: !valuesOnlyInLapack };
      const variant = triangle ? `solve-${triangle[0].toUpperCase()}` : "solve";
      return pencilDriverStep(mode, variant, hasMass, (context) => pencilFor(context, routine, mode));
    });
  },
);
