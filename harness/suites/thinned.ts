/** More points than this would only swell the record, since a chart cannot show them. */
const MOST_POINTS = 120;

/** Evenly chosen points of a curve, with both its ends, and each number cut to four digits. What is not finite is left out. */
export function thinned(points: readonly (readonly number[])[]): [number, number][] {
  const finite = points.filter((point) => point.every(Number.isFinite));
  const every = Math.ceil(finite.length / MOST_POINTS);
  return finite
    .filter((_, k) => k % every === 0 || k === finite.length - 1)
    .map(([x, y]) => [x, Number(y.toPrecision(4))]);
}
