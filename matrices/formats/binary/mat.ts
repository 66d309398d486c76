/**
 * MATLAB's MAT-file of level 5, which `save` writes with -v6 and -v7. After a header come elements, each a type, a length and
 * bytes. A variable is an element that holds others: its class, its size, its name, and its numbers or its fields.
 */
import { inflateSync } from "node:zlib";
import { messageOf } from "../../../src/core/errors.js";
import { zeros } from "../../../src/core/matrix.js";
import { type Bytes, MOST_UNPACKED, wholeOf, whyNotUnpacked } from "../bytes.js";
import type { Held } from "../choice.js";
import { EntryList } from "../entry-list.js";
import { type LoadedMatrix, requireFinite, requireHermitian, requireSize, type Size } from "../loaded.js";
import { Origin } from "../origin.js";
import type { ReadOptions } from "../reading.js";
import { type Elements, eachCompressed, elementsOf } from "./elements.js";

const HEADER_BYTES = 128;

/** By the version and the mark of byte order that end the header. */
export const isMat = (head: Buffer): boolean =>
  ["\0\x01IM", "\x01\0MI"].includes(head.toString("latin1", HEADER_BYTES - 4, HEADER_BYTES));

const [VARIABLE, COMPRESSED] = [14, 15];
/** The types of element that are numbers. A variable's numbers may be of a narrower type than its class. */
const NUMBER_TYPES: Readonly<Record<number, string>> = {
  1: "i1",
  2: "u1",
  3: "i2",
  4: "u2",
  5: "i4",
  6: "u4",
  7: "f4",
  9: "f8",
  12: "i8",
  13: "u8",
};
/** The classes from double to uint64 are dense arrays of numbers. */
const CLASS = { struct: 2, sparse: 5, double: 6, uint64: 15 };
const [IS_LOGICAL, IS_COMPLEX] = [0x200, 0x800];
const DEEPEST = 20;

interface Element {
  readonly type: number;
  readonly data: Buffer;
}

/** An array of numbers. `parts` are its elements after the name. */
interface Variable {
  readonly origin: Origin;
  readonly size: Size;
  readonly flags: number;
  readonly parts: readonly (Element | undefined)[];
}

class MatFile {
  readonly held: Held[] = [];
  private unpacked = 0;

  constructor(
    private readonly origin: Origin,
    private readonly isLittle: boolean,
    private readonly options: ReadOptions,
  ) {}

  *elements(data: Buffer): Generator<Element, undefined> {
    const word = (at: number): number => (this.isLittle ? data.readUInt32LE(at) : data.readUInt32BE(at));
    for (let at = 0; at < data.length; ) {
      if (at + 8 > data.length) this.origin.fail("the file is damaged or cut short");
      // Up to four bytes share their eight with the type and the length.
      const isSmall = word(at) >>> 16 > 0;
      const [type, length, start] = isSmall
        ? [word(at) & 0xffff, word(at) >>> 16, at + 4]
        : [word(at), word(at + 4), at + 8];
      if (start + length > (isSmall ? at + 8 : data.length)) this.origin.fail("the file is damaged or cut short");
      yield { type, data: data.subarray(start, start + length) };
      at += isSmall ? 8 : 8 + (type === COMPRESSED ? length : 8 * Math.ceil(length / 8));
    }
  }

  unpack({ data }: Element): Element | undefined {
    let whole: Buffer;
    try {
      whole = inflateSync(data, { maxOutputLength: Math.max(MOST_UNPACKED - this.unpacked, 1) });
    } catch (error) {
      return this.origin.fail(
        whyNotUnpacked(error) === "too large"
          ? "it unpacks to over 1 GiB"
          : `the file is damaged or cut short: ${messageOf(error)}`,
      );
    }
    this.unpacked += whole.length;
    return this.elements(whole).next().value;
  }

  private numbers(element: Element | undefined): Elements {
    const type = element && NUMBER_TYPES[element.type];
    return type
      ? elementsOf(element.data, type, this.isLittle)
      : this.origin.fail("the file is damaged: a variable lacks some of its numbers");
  }

  /** A field has no name of its own. Cells, text and objects are passed over. */
  addVariable(element: Element | undefined, field?: string, depth: number = 0): void {
    if (element?.type !== VARIABLE)
      this.origin.fail("the file is damaged: it has something else where a variable is due");
    if (element.data.length === 0 || depth > DEEPEST) return;
    const parts = this.elements(element.data);
    const next = (): Element | undefined => parts.next().value;
    const flags = this.numbers(next()).at(0);
    const kind = flags & 0xff;
    if (kind !== CLASS.struct && (kind < CLASS.sparse || kind > CLASS.uint64)) return;
    const [size, own] = [this.numbers(next()), next()?.data.toString("latin1", 0, 200)];
    const [name, rows, columns] = [field ?? own, size.at(0), size.at(1)];
    // The variable without a name holds the data of objects.
    if (size.length !== 2 || !name) return;
    if (!(rows >= 0 && columns >= 0))
      this.origin.fail(`the file is damaged: the size of a variable is ${rows}×${columns}`);
    if (kind !== CLASS.struct) {
      const origin = new Origin(`${this.origin.path}:${name}`);
      const variable = { origin, size: { rows, columns }, flags, parts: [next(), next(), next(), next()] };
      const read = (): LoadedMatrix => (kind === CLASS.sparse ? this.sparse(variable) : this.dense(variable));
      this.held.push({ name, rows, columns, isAside: rows !== columns || rows < 2, read });
    } else if (rows * columns === 1) {
      const [width, names] = [this.numbers(next()).at(0), next()?.data ?? Buffer.alloc(0)];
      for (let at = 0; width > 0 && at < names.length; at += width)
        this.addVariable(
          next(),
          `${name}.${names.toString("latin1", at, at + Math.min(width, 200)).split("\0")[0]}`,
          depth + 1,
        );
    }
  }

  private dense({ origin, size, flags, parts }: Variable): LoadedMatrix {
    requireSize(origin.path, size, this.options);
    const n = size.rows;
    const [re, im] = parts.slice(0, flags & IS_COMPLEX ? 2 : 1).map((part) => this.numbers(part));
    if (re.length !== n * n || (im ?? re).length !== n * n)
      origin.fail(`the file is damaged: the numbers do not fill a matrix of order ${n}`);
    const matrix = zeros(n, n, im !== undefined);
    for (let k = 0; k < n * n; k++) {
      matrix.re[k] = re.at(k);
      if (matrix.im) matrix.im[k] = im.at(k);
      requireFinite(origin, k % n, Math.floor(k / n), matrix.re[k], matrix.im?.[k] ?? 0);
    }
    return requireHermitian(matrix, this.options, () => origin.path);
  }

  private sparse({ origin, size, flags, parts }: Variable): LoadedMatrix {
    const [rowOf, pointers, re, im] = parts.slice(0, flags & IS_COMPLEX ? 4 : 3).map((part) => this.numbers(part));
    // Room may be kept for more entries than there are.
    const entries = Math.min(rowOf.length, size.rows ** 2);
    const list = new EntryList(origin, { ...size, entries }, this.options, im !== undefined);
    // MATLAB writes the values of a logical matrix as bytes, under the type of doubles.
    const value =
      flags & IS_LOGICAL
        ? (k: number): number => (parts[2]?.data.length === rowOf.length ? parts[2].data[k] : re.at(k))
        : re.at;
    eachCompressed(origin, pointers, size.columns, entries, (j, k) =>
      list.addChecked(rowOf.at(k), j, value(k), im?.at(k) ?? 0),
    );
    return list.finish("general");
  }
}

export function readMat(bytes: Bytes, options: ReadOptions): Held[] {
  const origin = new Origin(bytes.path);
  if (!isMat(bytes.head)) origin.fail("not a MAT-file of version 5 to 7, or one that ends in its header");
  const file = new MatFile(origin, bytes.head[HEADER_BYTES - 1] === "M".charCodeAt(0), options);
  for (const element of file.elements(wholeOf(bytes).subarray(HEADER_BYTES)))
    file.addVariable(element.type === COMPRESSED ? file.unpack(element) : element);
  return file.held;
}
