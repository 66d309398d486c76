/** The trial that a climb starts from. */

import { bandForm } from "../../matrices/band-form.js";
import type { FamilyName, FamilyRecipe } from "../../matrices/families/families.js";
import {
  FAMILY_NAMES,
  familyUpdate,
  generateFamily,
  groupOf,
  MATRIX_FAMILIES,
} from "../../matrices/families/families.js";
import { generateMass } from "../../matrices/lapack/generate.js";
import { scaleOf } from "../../matrices/lapack/types.js";
import { randomHermitian } from "../../matrices/structures/dense.js";
import type { Dice } from "../../matrices/structures/dice.js";
import { randomTridiagonal } from "../../matrices/structures/tridiagonal.js";
import { identity, type Matrix, scaledMatrix } from "../../src/core/matrix.js";
import { PRECISIONS, type PrecisionLetter } from "../../src/core/precision.js";
import { matrixOfUpdate, updateIn } from "../../src/core/rank-one.js";
import { unitScale } from "../../src/core/scalar.js";
import { toDense } from "../../src/core/sparse.js";
import { toFull } from "../../src/core/tridiagonal.js";
import { largestPart } from "../../src/core/vector.js";
import { spectrumOf } from "../checks/sturm.js";
import type { CustomCall, Switch } from "../kinds/fortran/custom-call.js";
import { switchesOf } from "../kinds/fortran/custom-call.js";
import { variationsFor } from "../kinds/fortran/custom-step.js";
import { findsValues, hasArgument, hasRange } from "../kinds/fortran/row.js";
import { extremeSize } from "../kinds/fortran/scales.js";
import type { Variation } from "../kinds/fortran/variation.js";
import { calledRoutine, ownCallsOf, ROUTINES } from "../kinds/index.js";
import { calledBy, stepsOf } from "../plan/steps.js";
import { diagonalPlaces, isTridiagonal, reduced, withEntries, withMatrix } from "./edit.js";
import type { Trial } from "./trial.js";
import { bordered } from "./trial.js";

export interface HuntedRoutine {
  readonly routine: string;
  readonly precision: PrecisionLetter;
  /** The target has Fortran's arguments. */
  readonly isFortran?: boolean;
}

export const eigenvaluesOf = (matrix: Matrix): Float64Array => spectrumOf(matrix).exact;

/** Small orders are quick to try and to read. Divide and conquer, and blocked code, begin only above 25 or 32. */
function randomOrder(dice: Dice): number {
  const share = dice.unit();
  return share < 0.62
    ? dice.whole(2, 8)
    : share < 0.87
      ? dice.whole(9, 25)
      : share < 0.98
        ? dice.whole(26, 45)
        : dice.whole(46, 90);
}

/** Half of the time its ends are at the smallest of a few gaps, and so inside a cluster if there is one. */
export function randomRange(matrix: Matrix, dice: Dice): CustomCall["range"] {
  const n = matrix.rows;
  const exact = dice.chance(0.5) ? eigenvaluesOf(matrix) : undefined;
  const gap = (k: number): number => (exact && k > 0 && k < n ? exact[k] - exact[k - 1] : Number.MAX_VALUE);
  const cut = (): number => [dice.whole(0, n), dice.whole(0, n), dice.whole(0, n)].sort((a, b) => gap(a) - gap(b))[0];
  const [first, end] = [cut(), cut()].sort((a, b) => a - b);
  if (dice.chance(0.1)) return { kind: "value", start: end, end };
  return {
    kind: dice.chance(0.6) ? "index" : "value",
    start: Math.max(Math.min(first, end - 1), 0),
    end: Math.max(end, 1),
  };
}

const BORROWED = stepsOf(["sep", "two-stage", "band", "generalized", "auxiliary"]);

export const isHuntable = (routine: string): boolean =>
  ownCallsOf(routine) !== undefined ||
  findsValues(calledRoutine(routine).row) ||
  BORROWED.some((step) => step.routine === routine);

export function randomCall(routine: string, matrix: Matrix, dice: Dice): CustomCall {
  const own = ownCallsOf(routine);
  if (own) return { routine, as: own.randomVariant(routine, matrix.rows, dice) };
  const { row } = calledRoutine(routine);
  const odds: Partial<Record<Switch, number>> = { vectors: row.valuesOnlyInLapack ? 0.4 : 0.8, basis: 0.2 };
  const switches = switchesOf(row).map((name) => [name, dice.chance(odds[name] ?? 0.4)]);
  const call: CustomCall = { routine, ...Object.fromEntries(switches) };
  if (!findsValues(row)) return { ...call, as: dice.pick(BORROWED.filter((step) => step.routine === routine)).variant };
  if (row.storage === "update") {
    const start = dice.whole(0, Math.max(matrix.rows - 2, 0));
    return { ...call, range: { kind: "index", start, end: start + 1 } };
  }
  return {
    ...call,
    triangle: hasArgument(row, /^UPLO$/) ? dice.pick(["lower", "upper"] as const) : undefined,
    range: hasRange(row) && dice.chance(0.5) ? randomRange(matrix, dice) : undefined,
    itype: hasArgument(row, /^ITYPE$/) ? dice.pick([undefined, 2, 3] as const) : undefined,
  };
}

/** Undefined if the call has no such variation. */
export const variationOf = (call: CustomCall): Variation | undefined =>
  variationsOfCall(call).find(({ word }) => word === call.with);

const variationsOfCall = (call: CustomCall): Variation[] => variationsFor(call, calledBy(call));

/** Calls from several threads are slow, and one with a NaN may hang, so those are mostly left plain. */
function randomlyVaried(call: CustomCall, isFortran: boolean, dice: Dice): CustomCall {
  const offered = variationsOfCall(call).filter(({ needsFortran }) => isFortran || !needsFortran);
  if (offered.length === 0 || !dice.chance(0.3)) return call;
  const { word } = dice.pick(offered);
  return /^(concurrent|threads_|nan_|inf_)/.test(word) && dice.chance(0.9) ? call : { ...call, with: word };
}

/** Anywhere that the routine promises to work, and most often at the edges of that. */
export function randomlyScaled(trial: Trial, dice: Dice): Trial {
  const [{ matrix, call }, precision] = [trial, PRECISIONS[trial.precision]];
  const n = matrix.rows;
  const edges = [2 * scaleOf("small", n, precision), scaleOf("large", n, precision) / 4];
  const extremes =
    ROUTINES[call.routine].isDriver && !trial.mass
      ? [extremeSize("tiny", n, precision), extremeSize("huge", n, precision)]
      : [];
  const [least, most] = extremes.length > 0 ? extremes : edges;
  const size =
    1 / unitScale(dice.pick([...edges, ...extremes, dice.magnitude(least, most), dice.magnitude(least, most)]));
  return withMatrix(trial, scaledMatrix(scaledMatrix(matrix, unitScale(largestPart(matrix))), size));
}

export function shifted(trial: Trial, shift: number): Trial {
  return withEntries(trial, diagonalPlaces(trial.matrix), ({ re }) => ({ re: re - shift, im: 0 }));
}

/** A family's matrix, with a seed from the dice. */
const randomRecipe = (family: FamilyName, order: number, precision: PrecisionLetter, dice: Dice): FamilyRecipe => ({
  family,
  order,
  precision,
  seed: [dice.whole(0, 4095), dice.whole(0, 4095), dice.whole(0, 4095), 1],
});

const PENCIL_NAMES = FAMILY_NAMES.filter((name) => groupOf(name) === "pencils");
const UPDATE_NAMES = FAMILY_NAMES.filter((name) => groupOf(name) === "updates");

/** B = I passes the matrix on to the standard solver as it is, with whatever makes it hard. */
function randomMass({ rows: n }: Matrix, precision: PrecisionLetter, dice: Dice): Matrix {
  if (dice.chance(0.15)) return identity(n, false);
  const recipe = randomRecipe(dice.pick(PENCIL_NAMES), n, precision, dice);
  return dice.chance(0.4) ? generateMass(recipe, dice.whole(0, n - 1)).matrix : generateFamily(recipe, "mass");
}

/** The user's matrix, in the form that the routine takes. */
export function trialFrom({ routine, precision, isFortran = false }: HuntedRoutine, given: Matrix, dice: Dice): Trial {
  const [{ storage, takesMass }, update] = [ROUTINES[routine], updateIn(given)];
  const matrix = storage === "update" && update ? bordered(update) : given;
  const call = randomlyVaried(randomCall(routine, matrix, dice), isFortran, dice);
  const trial = { call, precision, matrix, mass: takesMass ? randomMass(matrix, precision, dice) : undefined };
  return isTridiagonal(trial) ? reduced(trial) : withMatrix(trial, matrix);
}

/** A fault that needs exact ties may show at only a few orders. */
function tiedMatrix(n: number, dice: Dice): Matrix {
  const family = dice.pick([
    "all-ones",
    "identity-plus-rank-one",
    "laplacian",
    "small-integers",
    "tied-blocks",
  ] as const);
  return toDense(MATRIX_FAMILIES[family].matrix({ n, ulp: 0, random: () => dice.unit() }));
}

export function randomTrial(hunted: HuntedRoutine, sizes: readonly number[] | undefined, dice: Dice): Trial {
  // A basis is restarted only if the order is above its size.
  const beyondBasis = hunted.routine === "davidson" ? dice.pick([0, 6, 20]) : 0;
  const draw = {
    n: sizes ? dice.pick(sizes) : randomOrder(dice) + beyondBasis,
    precision: PRECISIONS[hunted.precision],
    dice,
  };
  const { storage } = ROUTINES[hunted.routine];
  const own = ownCallsOf(hunted.routine)?.randomMatrix?.(hunted.routine, draw.n, dice);
  if (own) return trialFrom(hunted, own, dice);
  const update =
    storage === "update" && familyUpdate(randomRecipe(dice.pick(UPDATE_NAMES), draw.n, hunted.precision, dice));
  if (update) return trialFrom(hunted, matrixOfUpdate(update), dice);
  let matrix = storage === "tridiagonal" && dice.chance(0.75) ? toFull(randomTridiagonal(draw)) : randomHermitian(draw);
  if (dice.chance(0.03)) matrix = tiedMatrix(sizes ? draw.n : dice.whole(2, 132), dice);
  else if (storage === "band" && dice.chance(0.7))
    matrix = bandForm(matrix, dice.whole(1, Math.max(1, draw.n >> 1)), PRECISIONS.d);
  let trial = trialFrom(hunted, matrix, dice);
  if (hunted.routine === "pteqr") {
    const [lowest] = eigenvaluesOf(trial.matrix);
    if (lowest <= 0)
      trial = shifted(trial, lowest - largestPart(trial.matrix) * dice.magnitude(64 * draw.precision.ulp, 2));
  }
  return dice.chance(0.12) ? randomlyScaled(trial, dice) : trial;
}
