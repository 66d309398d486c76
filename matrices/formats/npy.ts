/** NumPy's .npy format: a Python dictionary that describes an array, then its bytes. */
import { InputError } from "../../src/core/errors.js";
import { setEntry, zeros } from "../../src/core/matrix.js";
import type { Bytes } from "./bytes.js";
import { quoted } from "./cursor.js";
import { FROM_ONE, type LoadedMatrix, requireHermitian, requireSize } from "./loaded.js";
import type { ReadOptions } from "./reading.js";

export const isNpy = (head: Buffer): boolean => head.toString("latin1", 0, 6) === "\x93NUMPY";

type Getter = (view: DataView, at: number, little: boolean) => number;

function half(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const size = exponent === 31 ? Number.NaN : exponent === 0 ? fraction : (1024 + fraction) * (1 << (exponent - 1));
  return (bits >> 15 ? -size : size) / (1 << 24);
}

/** By NumPy's code for a type: its kind and its bytes. A complex number is two of the real type of half the size. */
const GETTERS: Readonly<Record<string, Getter>> = {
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

export function readNpy({ path, head, chunks }: Bytes, options: ReadOptions): LoadedMatrix {
  const fail = (cause: string): never => {
    throw new InputError(`${path}: ${cause}`);
  };
  if (!isNpy(head) || head.length < 12) fail("not a .npy file, or one that ends in its header");
  const start = head[6] === 1 ? 10 + head.readUInt16LE(8) : 12 + head.readUInt32LE(8);
  if (start > head.length) fail("the header is cut short, or longer than that of any matrix");
  const dictionary = head.toString("latin1", 10, start);
  const item = (key: string, value: string): string =>
    new RegExp(`['"]${key}['"]\\s*:\\s*${value}`).exec(dictionary)?.[1] ?? fail(`the header has no usable ${key}`);

  const type = item("descr", `['"]([^'"]*)['"]`);
  const [, order, kind, size] = /^([<>|=])([a-z])(\d+)$/.exec(type) ?? [];
  const bytes = Number(size);
  const get =
    GETTERS[kind === "c" ? `f${bytes / 2}` : `${kind}${bytes}`] ??
    fail(`the type is ${quoted(type)}. Save it as float64, complex128, or a narrower or integer type`);
  const shape = item("shape", String.raw`\(([\d\s,L]*)\)`).match(/\d+/g) ?? [];
  if (shape.length !== 2) fail(`not a matrix: the array's shape is (${shape.join(", ")})`);
  const [n, columns] = shape.map(Number);
  requireSize(path, { rows: n, columns }, options);
  const byColumns = item("fortran_order", "(True|False)") === "True";

  const matrix = zeros(n, n, kind === "c");
  let [rest, skip, read]: [Buffer, number, number] = [Buffer.alloc(0), start, 0];
  for (const chunk of chunks) {
    const data = Buffer.concat([rest, chunk.subarray(skip)]);
    const view = new DataView(data.buffer, data.byteOffset, data.length);
    let at = 0;
    for (; at + bytes <= data.length && read < n * n; at += bytes, read++) {
      const [i, j] = byColumns ? [read % n, Math.floor(read / n)] : [Math.floor(read / n), read % n];
      const [re, im] = [get(view, at, order !== ">"), kind === "c" ? get(view, at + bytes / 2, order !== ">") : 0];
      if (!Number.isFinite(re) || !Number.isFinite(im)) {
        fail(`entry ${FROM_ONE(i, j)} is ${Number.isFinite(re) ? im : re}: every entry must be finite`);
      }
      setEntry(matrix, i, j, { re, im });
    }
    [rest, skip] = [data.subarray(at), 0];
    if (read === n * n && rest.length > 0) fail(`more data than the ${n}×${n} entries that the header gives`);
  }
  if (read < n * n) fail(`the file ends after ${read} of its ${n * n} entries`);
  return requireHermitian(matrix, options, () => path);
}
