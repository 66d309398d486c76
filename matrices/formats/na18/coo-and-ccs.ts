/** The two plain formats of the NA18 package. Both start with the order and the number of entries, and count from 1. */
import { type Cursor, fieldsOf, quoted } from "../cursor.js";
import { EntryList, entryFields, readPointers, readTriplets, requireEnd } from "../entry-list.js";
import type { LoadedMatrix } from "../loaded.js";
import type { ReadOptions } from "../reading.js";

function readHeader(cursor: Cursor, options: ReadOptions): { list: EntryList; entries: number } {
  const fields = cursor.fields() ?? [];
  if (fields.length !== 2) cursor.fail(`expected the order and the number of entries, not ${quoted(fields.join(" "))}`);
  const [n, entries] = fields.map((text) => cursor.whole(text));
  return { list: new EntryList(cursor, { rows: n, columns: n, entries }, options), entries };
}

/** Lines of `i j value`, for both triangles. */
export function readCoo(cursor: Cursor, options: ReadOptions): LoadedMatrix {
  const { list, entries } = readHeader(cursor, options);
  readTriplets(cursor, list, entries, 1);
  return list.finish("general");
}

/** n + 1 column pointers, any number to a line, then lines of `row value` for the lower triangle. */
export function readCcs(cursor: Cursor, options: ReadOptions): LoadedMatrix {
  const { list, entries } = readHeader(cursor, options);
  let left: string[] = [];
  const next = (): string => {
    if (left.length === 0) left = cursor.fields()?.reverse() ?? [];
    return left.pop() ?? cursor.fail(`the file ends within its ${list.order + 1} column pointers`);
  };
  const columnOf = readPointers(cursor, next, list.order, entries);
  if (left.length > 0) cursor.fail(`more than the ${list.order + 1} column pointers that the order gives`);
  while (list.count < entries) {
    const [row, value] = entryFields(cursor, 2, list.count, entries);
    list.add(list.index(row), columnOf(list.count), cursor.real(value));
  }
  requireEnd(cursor, entries);
  return list.finish("symmetric");
}

/** Whether the lines after the header are pointers and not triplets: they rise for n + 1 numbers, and pairs follow. */
export function hasPointers(cursor: Cursor, order: number): boolean {
  const lines = cursor.ahead();
  lines.next();
  let [count, last] = [0, 0];
  for (const line of lines) {
    const numbers = fieldsOf(line).map(Number);
    if (count > order) return numbers.length === 2;
    if (count === 0 && numbers.length !== 3) return numbers.length !== 4 || numbers.every(Number.isInteger);
    for (const number of numbers) {
      if (!(Number.isInteger(number) && number >= last)) return false;
      [count, last] = [count + 1, number];
    }
  }
  return false;
}
