/** Gathers the entries of a sparse file. It grows with what is read, never with what a header claims. */
import { type Assembly, assemble, sortedBy } from "../../src/core/entries.js";
import type { Complex } from "../../src/core/scalar.js";
import { type Cursor, quoted } from "./cursor.js";
import { excuse, FROM_ONE, type LoadedMatrix, requireFinite, requireSize, type Size } from "./loaded.js";
import { counted, type Origin } from "./origin.js";
import type { ReadOptions } from "./reading.js";

function doubled<List extends Int32Array | Float64Array>(list: List): List {
  const larger = new (list.constructor as new (length: number) => List)(2 * list.length);
  larger.set(list);
  return larger;
}

export class EntryList {
  readonly order: number;
  count = 0;
  private rows = new Int32Array(64);
  private columns = new Int32Array(64);
  private lines = new Int32Array(64);
  private re = new Float64Array(64);
  private im: Float64Array | null;

  /** Refuses a size that is past a limit, at the origin's line. */
  constructor(
    private readonly origin: Origin,
    size: Required<Size>,
    private readonly options: ReadOptions,
    complex: boolean = false,
  ) {
    requireSize(origin.at(), size, options);
    this.order = size.rows;
    this.im = complex ? new Float64Array(64) : null;
  }

  /** A row or column number from 1, as an index from 0. */
  index(text: string): number {
    const value = this.origin.whole(text);
    if (value >= 1 && value <= this.order) return value - 1;
    return this.origin.fail(`index ${value} is outside 1 to ${this.order}`);
  }

  add(row: number, column: number, re: number, im: number = 0): void {
    if (this.count === this.rows.length) {
      [this.rows, this.columns, this.lines] = [this.rows, this.columns, this.lines].map(doubled);
      this.re = doubled(this.re);
      this.im &&= doubled(this.im);
    }
    this.rows[this.count] = row;
    this.columns[this.count] = column;
    this.setValue(this.count++, { re, im });
  }

  /** For a format that gives the values after all the positions. */
  setValue(entry: number, { re, im }: Complex): void {
    this.lines[entry] = this.origin.number;
    this.re[entry] = re;
    if (this.im) this.im[entry] = im;
  }

  /** For a binary format, whose indices are from 0 and whose numbers no parser has seen. */
  addChecked(row: number, column: number, re: number, im: number): void {
    const isInside = (index: number): boolean => Number.isInteger(index) && index >= 0 && index < this.order;
    if (!isInside(row) || !isInside(column))
      this.origin.fail(`entry ${FROM_ONE(row, column)} is outside a matrix of order ${this.order}`);
    requireFinite(this.origin, row, column, re, im);
    this.add(row, column, re, im);
  }

  /** For a format in which the entries at one position add up. */
  sumRepeats(): void {
    const { rows, columns, re, im } = this;
    const byColumn = sortedBy(
      Int32Array.from({ length: this.count }, (_, k) => k),
      this.order,
      (k) => columns[k],
    );
    const isRepeat = new Uint8Array(this.count);
    let first = -1;
    for (const k of sortedBy(byColumn, this.order, (k) => rows[k])) {
      if (rows[k] !== rows[first] || columns[k] !== columns[first]) first = k;
      if (first === k) continue;
      isRepeat[k] = 1;
      re[first] += re[k];
      if (im) im[first] += im[k];
    }
    this.count = 0;
    for (let k = 0; k < isRepeat.length; k++)
      if (!isRepeat[k]) this.addChecked(rows[k], columns[k], re[k], im?.[k] ?? 0);
  }

  finish(symmetry: Assembly["symmetry"]): LoadedMatrix {
    const { count, origin, lines } = this;
    const entries = {
      rows: this.rows.subarray(0, count),
      columns: this.columns.subarray(0, count),
      re: this.re.subarray(0, count),
      im: this.im?.subarray(0, count) ?? null,
    };
    const { triangle } = this.options;
    const { matrix, asymmetry, repeated } = assemble(this.order, entries, { symmetry, triangle, place: FROM_ONE });
    // Some programs add repeated entries and others keep the last, so the file does not say what it means.
    if (repeated !== null) {
      origin.fail(
        `entry ${FROM_ONE(entries.rows[repeated], entries.columns[repeated])} is given twice`,
        lines[repeated],
      );
    }
    return { matrix, notes: asymmetry ? [excuse(asymmetry, entries, origin.at(lines[asymmetry.entry]))] : [] };
  }
}

/** The fields of the next of `count` entries, of which `read` have been read. */
export function entryFields(cursor: Cursor, width: number, read: number, count: number): string[] {
  const fields = cursor.fields() ?? cursor.fail(`the file ends after ${read} of its ${count} entries`);
  if (fields.length === width) return fields;
  return cursor.fail(`expected ${counted(width, "number")}, not ${quoted(fields.join(" "))}`);
}

export function requireEnd(cursor: Cursor, count: number): void {
  if (cursor.fields()) cursor.fail(`more entries than the ${count} that the header gives`);
}

/** `count` lines of a row, a column and a value of 0 (a pattern), 1 or 2 numbers, which end the file. */
export function readTriplets(cursor: Cursor, list: EntryList, count: number, numbersPerValue: number): void {
  while (list.count < count) {
    const [i, j, re, im] = entryFields(cursor, 2 + numbersPerValue, list.count, count);
    list.add(list.index(i), list.index(j), re ? cursor.real(re) : 1, im ? cursor.real(im) : 0);
  }
  requireEnd(cursor, count);
}

/** The n + 1 column pointers of a compressed format, as a function that gives the column of each entry in turn. */
export function readPointers(cursor: Cursor, next: () => string, order: number, count: number): (k: number) => number {
  const starts: number[] = [];
  while (starts.length <= order) {
    const [pointer, earlier] = [cursor.whole(next()), starts.at(-1)];
    if (earlier === undefined && pointer !== 1) cursor.fail(`the first column pointer is ${pointer} and must be 1`);
    if (pointer < (earlier ?? 1)) cursor.fail(`the column pointers fall from ${earlier} to ${pointer}`);
    starts.push(pointer);
  }
  if (starts[order] !== count + 1) {
    cursor.fail(`the last column pointer is ${starts[order]}, and ${count} entries make it ${count + 1}`);
  }
  let column = 0;
  return (k) => {
    while (k + 1 >= starts[column + 1]) column++;
    return column;
  };
}
