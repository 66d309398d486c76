/** The numbers in a binary file's arrays. */
import type { Origin } from "../origin.js";

type Getter = (view: DataView, at: number, little: boolean) => number;

function half(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const size = exponent === 31 ? Number.NaN : exponent === 0 ? fraction : (1024 + fraction) * (1 << (exponent - 1));
  return (bits >> 15 ? -size : size) / (1 << 24);
}

/** By NumPy's code for a type: its kind and its bytes. */
export const GETTERS: Readonly<Record<string, Getter>> = {
  f8: (view, at, little) => view.getFloat64(at, little),
  f4: (view, at, little) => view.getFloat32(at, little),
  f2: (view, at, little) => half(view.getUint16(at, little)),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  i4: (view, at, little) => view.getInt32(at, little),
  i2: (view, at, little) => view.getInt16(at, little),
  i1: (view, at) => view.getInt8(at),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  u4: (view, at, little) => view.getUint32(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  u1: (view, at) => view.getUint8(at),
  b1: (view, at) => view.getUint8(at),
};

export interface Elements {
  readonly length: number;
  at(k: number): number;
}

/** Every `stride` bytes of `data`, from `offset`, hold one number of a type in `GETTERS`. */
export function elementsOf(
  data: Buffer,
  type: string,
  isLittle: boolean,
  stride: number = Number(type.slice(1)),
  offset: number = 0,
): Elements {
  const [view, get] = [new DataView(data.buffer, data.byteOffset, data.length), GETTERS[type]];
  const length = Math.floor(data.length / stride);
  return { length, at: (k) => (k < length ? get(view, k * stride + offset, isLittle) : Number.NaN) };
}

/** Calls `visit` on each entry of a matrix that is compressed by rows or by columns, once its pointers are seen to be sound. */
export function eachCompressed(
  origin: Origin,
  pointers: Elements,
  lines: number,
  most: number,
  visit: (line: number, k: number) => void,
): void {
  if (pointers.length !== lines + 1 || pointers.at(0) !== 0)
    origin.fail(`expected ${lines + 1} pointers that start at 0`);
  for (let line = 0; line < lines; line++) {
    const [start, end] = [pointers.at(line), pointers.at(line + 1)];
    if (!(Number.isInteger(end) && end >= start && end <= most))
      origin.fail(`the pointers go from ${start} to ${end}, and there are ${most} entries`);
    for (let k = start; k < end; k++) visit(line, k);
  }
}
