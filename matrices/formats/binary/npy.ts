/** NumPy's .npy format: a Python dictionary that describes an array, then its bytes. */
import { zeros } from "../../../src/core/matrix.js";
import type { Bytes } from "../bytes.js";
import { type LoadedMatrix, requireFinite, requireHermitian, requireSize } from "../loaded.js";
import { Origin, quoted } from "../origin.js";
import type { ReadOptions } from "../reading.js";
import { type Elements, elementsOf, GETTERS } from "./elements.js";

export const isNpy = (head: Buffer): boolean => head.toString("latin1", 0, 6) === "\x93NUMPY";

export interface NpyHeader {
  /** Where the data starts. */
  readonly start: number;
  /** As NumPy writes it, such as <f8. */
  readonly type: string;
  readonly shape: readonly number[];
  readonly byColumns: boolean;
}

export function npyHeader(origin: Origin, head: Buffer): NpyHeader {
  if (!isNpy(head) || head.length < 12) origin.fail("not a .npy file, or one that ends in its header");
  const start = head[6] === 1 ? 10 + head.readUInt16LE(8) : 12 + head.readUInt32LE(8);
  if (start > Math.min(head.length, 1 << 16)) origin.fail("the header is cut short, or longer than that of any matrix");
  const dictionary = head.toString("latin1", 10, start);
  const item = (key: string, value: string): string =>
    new RegExp(`['"]${key}['"]\\s*:\\s*${value}`).exec(dictionary)?.[1] ??
    origin.fail(`the header has no usable ${key}`);
  return {
    start,
    type: item("descr", String.raw`(['"][^'"]*['"]|\[.*\])`).replace(/^['"]|['"]$/g, ""),
    shape: (item("shape", String.raw`\(([\d\s,L]*)\)`).match(/\d+/g) ?? []).map(Number),
    byColumns: item("fortran_order", "(True|False)") === "True",
  };
}

export interface NpyNumbers {
  readonly re: Elements;
  readonly im?: Elements;
}

/** How many bytes an entry has, and how to read entries. A complex number is two of the real type of half the size. */
export function npyType(origin: Origin, type: string): { bytes: number; numbersIn(data: Buffer): NpyNumbers } {
  const [, order, kind, size] = /^([<>|=])([a-z])([1-9]\d*)$/.exec(type) ?? [];
  const bytes = Number(size);
  const real = kind === "c" ? `f${bytes / 2}` : `${kind}${bytes}`;
  if (!GETTERS[real])
    origin.fail(`the type is ${quoted(type)}. Save it as float64, complex128, or a narrower or integer type`);
  const part = (data: Buffer, offset: number): Elements => elementsOf(data, real, order !== ">", bytes, offset);
  return { bytes, numbersIn: (data) => ({ re: part(data, 0), im: kind === "c" ? part(data, bytes / 2) : undefined }) };
}

export function readNpy({ path, head, chunks }: Bytes, options: ReadOptions): LoadedMatrix {
  const origin = new Origin(path);
  const { start, type, shape, byColumns } = npyHeader(origin, head);
  const { bytes, numbersIn } = npyType(origin, type);
  if (shape.length !== 2) origin.fail(`not a matrix: the array's shape is (${shape.join(", ")})`);
  const [n, columns] = shape;
  requireSize(path, { rows: n, columns }, options);

  const matrix = zeros(n, n, type[1] === "c");
  let [rest, skip, read]: [Buffer, number, number] = [Buffer.alloc(0), start, 0];
  for (const chunk of chunks) {
    const data = Buffer.concat([rest, chunk.subarray(skip)]);
    const numbers = numbersIn(data);
    let k = 0;
    for (; k < numbers.re.length && read < n * n; k++, read++) {
      const [slow, fast] = [Math.floor(read / n), read % n];
      const [i, j, re, im] = [
        byColumns ? fast : slow,
        byColumns ? slow : fast,
        numbers.re.at(k),
        numbers.im?.at(k) ?? 0,
      ];
      requireFinite(origin, i, j, re, im);
      matrix.re[i + j * n] = re;
      if (matrix.im) matrix.im[i + j * n] = im;
    }
    [rest, skip] = [data.subarray(k * bytes), 0];
    if (read === n * n && rest.length > 0) origin.fail(`more data than the ${n}×${n} entries that the header gives`);
  }
  if (read < n * n) origin.fail(`the file ends after ${read} of its ${n * n} entries`);
  return requireHermitian(matrix, options, () => path);
}
