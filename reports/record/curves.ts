/** The curves that iterative solvers give the reports. */
import type { Curve } from "./schema.js";

/** More points than this would only swell the record, since a chart cannot show them. */
const MOST_POINTS = 240;

/**
 * The lowest and highest point of each stretch of a long curve, so that no peak is lost, and its ends. Each height is cut
 * to four digits. What is not finite is left out.
 */
export function thinned(points: readonly (readonly number[])[], most: number = MOST_POINTS): [number, number][] {
  const finite = points.filter((point) => point.every(Number.isFinite));
  const stretch = Math.ceil((2 * finite.length) / most);
  const kept = new Set(finite.length > 0 ? [finite[0], finite[finite.length - 1]] : []);
  for (let first = 0; first < finite.length; first += stretch) {
    const byHeight = finite.slice(first, first + stretch).sort((a, b) => a[1] - b[1]);
    kept.add(byHeight[0]).add(byHeight[byHeight.length - 1]);
  }
  return finite.filter((point) => kept.has(point)).map(([x, y]) => [x, Number(y.toPrecision(4))]);
}

/** `energies` starts before the first sweep. The error is taken from the last, and ends where it reaches rounding. */
export function energyCurve(chart: string, series: string, energies: ArrayLike<number>): Curve {
  const last = energies[energies.length - 1];
  const rounding = 16 * Number.EPSILON * (Math.abs(last) || 1);
  const errors = Array.from(energies, (energy, sweep) => [sweep, Math.max(Math.abs(energy - last), rounding)]);
  const end = errors.findLastIndex(([, error]) => error > rounding) + 2;
  return { chart, series, x: "sweep", y: "|E − final E|", log: true, points: thinned(errors.slice(0, end)) };
}

export const numbered = (heights: ArrayLike<number>, first: number): number[][] =>
  Array.from(heights, (height, k) => [first + k, height]);

export function profileCurve(chart: string, series: string, y: string, values: ArrayLike<number>): Curve {
  return { chart, series, x: "site", y, log: false, points: thinned(numbered(values, 0)) };
}
