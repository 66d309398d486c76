import { PRECISIONS, type PrecisionLetter } from "../../src/core/precision.js";

/** The shortest decimal that gives `x` when it is rounded to the precision. */
export function shortestText(x: number, precision: PrecisionLetter): string {
  const { round, bytes } = PRECISIONS[precision];
  for (let digits = 1; bytes === 4 && digits <= 9; digits++) {
    const short = Number(x.toPrecision(digits));
    if (round(short) === x) return String(short);
  }
  return String(x);
}
