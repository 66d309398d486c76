/**
 * Makes a failing trial smaller and plainer while it fails in the same way and about as badly. Each pass offers simpler
 * trials, the boldest first. A failure that hangs on the last bits does not survive the loss of a row, so when the passes
 * are stuck, smaller matrices are also searched at random.
 */

import type { Dice } from "../../matrices/structures/dice.js";
import { DRIFT, GROSS_DRIFT } from "../../reports/policy/change.js";
import { entry, identity, scaledMatrix } from "../../src/core/matrix.js";
import { unitScale } from "../../src/core/scalar.js";
import { largestPart } from "../../src/core/vector.js";
import { SWITCHES, variantOf } from "../kinds/fortran/custom-call.js";
import { ownCallsOf } from "../kinds/index.js";
import {
  isChain,
  isTridiagonal,
  nonzeroPlaces,
  type Place,
  reduced,
  swapped,
  withEntries,
  withMatrix,
  withoutRows,
} from "./edit.js";
import { nudge, stretch } from "./mutate.js";
import { shortestText } from "./number-text.js";
import { type Failed, failureIn, type Observation, type Probe, type Symptom, type Trial } from "./trial.js";

type Pass = (trial: Trial) => Iterable<Trial>;

/** Stretches of halving length that cover 0 to `length`. */
function* stretches(length: number): Generator<[start: number, end: number]> {
  for (let size = length; size >= 1; size = Math.floor(size / 2)) {
    for (let start = 0; start < length; start += size) yield [start, Math.min(start + size, length)];
  }
}

/** Rows that go take some eigenvalues with them, which may have been below the range or in it. */
function* withRanges(trial: Trial, { call }: Trial, lost: number): Generator<Trial> {
  yield trial;
  if (!call.range) return;
  const { kind, start, end } = call.range;
  const moved = [
    [start - lost, end - lost],
    [start, end - lost],
    [start - (lost >> 1), end - (lost >> 1)],
  ];
  for (const [first, last] of moved) {
    if (last > Math.max(first, 0) || (start === end && first === last && first >= 0))
      yield withMatrix(
        { ...trial, call: { ...call, range: { kind, start: Math.max(first, 0), end: last } } },
        trial.matrix,
      );
  }
}

function* fewerRows(trial: Trial): Generator<Trial> {
  const n = trial.matrix.rows;
  for (const [start, end] of stretches(n)) {
    for (const cut of end - start < n ? withoutRows(trial, start, end) : []) yield* withRanges(cut, trial, end - start);
  }
}

function* plainerCall(trial: Trial): Generator<Trial> {
  const { call } = trial;
  const changes = [
    { with: undefined },
    { range: undefined },
    { itype: undefined },
    ...(call.range ? [{ range: { ...call.range, kind: "index" as const } }] : []),
    ...(call.triangle ? [{ triangle: "lower" as const }] : []),
    ...SWITCHES.map((name) => ({ [name]: false })),
    ...(ownCallsOf(call.routine)?.plainer(call.as ?? "") ?? []).map((as) => ({ as })),
  ];
  for (const change of changes) yield { ...trial, call: { ...call, ...change } };
}

function* moreZeros(trial: Trial): Generator<Trial> {
  if (!isTridiagonal(trial)) yield reduced(trial);
  const places = nonzeroPlaces(trial.matrix);
  yield withEntries(trial, places, ({ re }) => ({ re, im: 0 }));
  for (const [start, end] of stretches(places.length))
    yield withEntries(trial, places.slice(start, end), () => ({ re: 0, im: 0 }));
}

const DIGITS = [1, 2, 3, 5, 8, 12];

function* plainerNumbers(trial: Trial): Generator<Trial> {
  const { matrix } = trial;
  const size = largestPart(matrix);
  for (const factor of size > 0 ? [1 / size, unitScale(size)] : [])
    yield withMatrix(trial, scaledMatrix(matrix, factor));
  const places = nonzeroPlaces(matrix);
  for (const some of [places, ...places.map((place): Place[] => [place])]) {
    yield withEntries(trial, some, ({ re }) => ({ re: re < 0 ? -1 : 1, im: 0 }));
    for (const digits of DIGITS)
      yield withEntries(trial, some, ({ re, im }) => ({
        re: Number(re.toPrecision(digits)),
        im: Number(im.toPrecision(digits)),
      }));
    yield withEntries(trial, some, ({ re, im }) => ({ re: Math.abs(re), im }));
  }
}

function* plainerMass(trial: Trial): Generator<Trial> {
  if (!trial.mass) return;
  yield { ...trial, mass: identity(trial.mass.rows, false) };
  for (const pass of [moreZeros, plainerNumbers]) for (const each of pass(swapped(trial))) yield swapped(each);
}

/** Order first, then options, entries and digits. Every step lowers it, so shrinking ends. */
export function complexity({ call, matrix, mass, precision }: Trial): number[] {
  const entries = (mass ? [matrix, mass] : [matrix]).flatMap((a) =>
    nonzeroPlaces(a).map((place) => entry(a, ...place)),
  );
  const letters = (x: number): number => (x === 0 ? 0 : shortestText(x, precision).length);
  const digits = entries.reduce((sum, { re, im }) => sum + letters(re) + letters(im), 0);
  const options =
    variantOf(call).split("-").length + Number(call.range?.kind === "value") + Number(call.triangle === "upper");
  // Such as the number of pairs and the size of the basis.
  const counts = ownCallsOf(call.routine) ? (call.as?.match(/\d+/g) ?? []) : [];
  return [matrix.rows, options, counts.reduce((sum, count) => sum + Number(count), 0), entries.length, digits];
}

export const isSimpler = (a: readonly number[], b: readonly number[]): boolean =>
  (a.map((value, k) => value - b[k]).find((difference) => difference !== 0) ?? 0) < 0;

function isAsBad(now: Symptom, first: Symptom): boolean {
  const slack = first.grade === 1 ? DRIFT : GROSS_DRIFT;
  const isAlike = now.kind === first.kind && now.upstream === first.upstream;
  return isAlike && now.grade >= first.grade && now.result.ratio * slack >= first.result.ratio;
}

export interface Effort {
  /** Random smaller matrices that are tried before the order is taken as the least. */
  readonly tries: number;
  /** The order of a finding already made. If this one does not come down to it, its entries are left as they are. */
  readonly rival?: number;
  /** Asked between trials too, since on a large matrix it takes long merely to find that none is simpler. */
  hasTime(): boolean;
}

export async function shrink(
  start: Failed,
  probe: Probe,
  dice: Dice,
  { tries, hasTime, rival = Number.POSITIVE_INFINITY }: Effort,
): Promise<Failed> {
  let [best, measure, isOver]: [Failed, number[], boolean] = [start, complexity(start.trial), false];
  let latest: Observation | undefined;

  /** Goes on from where it was in the pass after each success. Returns whether there was one. */
  async function sweep(pass: Pass): Promise<boolean> {
    const before = best;
    for (let [skipped, moved] = [0, true]; moved && !isOver; ) {
      let position = 0;
      moved = false;
      for (const trial of pass(best.trial)) {
        isOver ||= !hasTime();
        if (isOver) break;
        if (position++ < skipped) continue;
        const next = complexity(trial);
        if (!isSimpler(next, measure)) continue;
        const observation = await probe(trial);
        latest = observation;
        isOver = !observation;
        const failed = observation && failureIn(trial, observation);
        if (!failed || !isAsBad(failed.symptom, start.symptom)) continue;
        [best, measure, moved, skipped] = [failed, next, true, pass === shots ? 0 : position - 1];
        break;
      }
    }
    return best !== before;
  }

  /** Loses a row and then climbs, with a new start now and then. An error has no ratio to climb by, and gets only starts. */
  function* shots(trial: Trial): Generator<Trial> {
    let peak = { trial, score: -1 };
    for (let shot = 0; shot < tries && trial.matrix.rows > 2; shot++) {
      const i = dice.whole(0, trial.matrix.rows - 1);
      const isStart = peak.score < 0 || start.entry.failure || shot < 2 * trial.matrix.rows || dice.chance(0.2);
      const from = isStart ? dice.pick([...withRanges(dice.pick(withoutRows(trial, i, i + 1)), trial, 1)]) : peak.trial;
      const jolted = dice.pick([nudge, stretch])(dice.chance(0.5) ? stretch(from, dice) : from, dice);
      if (!Number.isFinite(largestPart(jolted.matrix))) continue;
      yield jolted;
      // Another kind of failure is not the way up.
      if (
        latest?.entry &&
        (latest.symptom?.kind ?? start.symptom.kind) === start.symptom.kind &&
        latest.score >= peak.score
      )
        peak = { trial: jolted, score: latest.score };
    }
  }

  const sweepAll = async (passes: readonly Pass[]): Promise<boolean> => {
    let moved = false;
    for (const pass of passes) moved = (await sweep(pass)) || moved;
    return moved;
  };
  // Each spin less halves the time of every later trial.
  const ofShape = isChain(start.trial) ? [fewerRows, plainerCall] : [plainerCall, fewerRows];
  while ((await sweepAll(ofShape)) || (await sweep(shots)));
  while (best.trial.matrix.rows <= rival && (await sweepAll([plainerMass, moreZeros, plainerNumbers, ...ofShape])));
  return best;
}
