/** Householder reflectors H = I − τvvᴴ with v₀ = 1. A complex τ lets Hᴴx come out real. */
import { type Complex, hypot, unitScale } from "../core/scalar.js";
import { largestPart, norm2, partsOf, segment, type Vector } from "../core/vector.js";

/**
 * Overwrites x with the v for which Hᴴx = βe₀, and returns τ and the real β. β takes the sign opposite to x₀, so that
 * x₀ − β does not cancel. τ is 0 when x has that form already.
 */
export function makeReflector(x: Vector): { tau: Complex; beta: number } {
  if (largestPart(segment(x, 1)) === 0 && !x.im?.[0]) {
    const beta = x.re[0];
    x.re[0] = 1;
    return { tau: { re: 0, im: 0 }, beta };
  }
  // v and τ do not depend on the scale of x, and near underflow they would lose digits without this.
  const scale = unitScale(largestPart(x));
  for (const part of partsOf(x)) for (let i = 0; i < part.length; i++) part[i] *= scale;

  const beta = x.re[0] < 0 ? norm2(x) : -norm2(x);
  const pivot = { re: x.re[0] - beta, im: x.im ? x.im[0] : 0 };
  const size = hypot(pivot.re, pivot.im);
  const [cosine, sine] = [pivot.re / size, pivot.im / size];
  for (let i = 1; i < x.re.length; i++) {
    const [re, im] = [x.re[i] / size, x.im ? x.im[i] / size : 0];
    x.re[i] = re * cosine + im * sine;
    if (x.im) x.im[i] = im * cosine - re * sine;
  }
  x.re[0] = 1;
  if (x.im) x.im[0] = 0;
  return { tau: { re: -pivot.re / beta, im: -pivot.im / beta }, beta: beta / scale };
}

/** xᴴy */
export function dot(x: Vector, y: Vector): Complex {
  let [re, im] = [0, 0];
  for (let i = 0; i < x.re.length; i++) re += x.re[i] * y.re[i];
  if (x.im && y.im) {
    for (let i = 0; i < x.re.length; i++) {
      re += x.im[i] * y.im[i];
      im += x.re[i] * y.im[i] - x.im[i] * y.re[i];
    }
  }
  return { re, im };
}

/** y += αx, for vectors that are both real or both complex. */
export function addMultiple(y: Vector, { re, im }: Complex, x: Vector): void {
  for (let i = 0; i < y.re.length; i++) y.re[i] += re * x.re[i];
  if (x.im && y.im) {
    for (let i = 0; i < y.re.length; i++) {
      y.re[i] -= im * x.im[i];
      y.im[i] += re * x.im[i] + im * x.re[i];
    }
  }
}
