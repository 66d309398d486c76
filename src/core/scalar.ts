/**
 * Scalar helpers built from +, ×, ÷ and √ alone. Those are exactly rounded on every JavaScript engine, which
 * `Math.hypot`, `Math.log2` and `**` are not.
 */

export interface Complex {
  readonly re: number;
  readonly im: number;
}

export function times(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

export function conjugate(a: Complex): Complex {
  return { re: a.re, im: -a.im };
}

/** √(a² + b²) without overflow or underflow in the squares. NaN if either is NaN. */
export function hypot(a: number, b: number): number {
  const sum = a * a + b * b;
  if (sum > 1e-290 && sum < 1e290) return Math.sqrt(sum);
  const larger = Math.max(Math.abs(a), Math.abs(b));
  if (larger === 0 || !Number.isFinite(larger)) return larger;
  const quotient = Math.min(Math.abs(a), Math.abs(b)) / larger;
  return larger * Math.sqrt(1 + quotient * quotient);
}

const bits = new DataView(new ArrayBuffer(8));

/**
 * The power of two that brings `magnitude` into [1, 2), or as near as a normal number can; 1 for zero and for
 * what is not finite. Multiplying by it is exact.
 */
export function unitScale(magnitude: number): number {
  if (magnitude === 0 || !Number.isFinite(magnitude)) return 1;
  bits.setFloat64(0, magnitude);
  const biasedExponent = (bits.getUint32(0) >>> 20) & 0x7ff;
  bits.setUint32(0, Math.min(Math.max(2046 - biasedExponent, 1), 2045) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

/** z/|z|, or 1 for zero. Its modulus is 1 to rounding even when z is subnormal, so it can serve as a rotation. */
export function direction({ re, im }: Complex): Complex {
  const size = hypot(re, im);
  if (size === 0) return { re: 1, im: 0 };
  return size < 1e-290 ? direction({ re: re * 1e100, im: im * 1e100 }) : { re: re / size, im: im / size };
}
