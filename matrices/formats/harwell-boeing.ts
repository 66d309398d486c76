/** The Harwell-Boeing and Rutherford-Boeing formats: compressed columns, in fields of fixed width that may touch. */
import { type Cursor, quoted } from "./cursor.js";
import { EntryList, readPointers, requireEnd } from "./entry-list.js";
import { type FortranFormat, parseFortranFormat, plainField } from "./fortran-format.js";
import type { LoadedMatrix } from "./loaded.js";
import { decimalIn } from "./numbers.js";
import type { ReadOptions } from "./reading.js";
import type { Line } from "./text-lines.js";

const TYPE_LINE = /^([RCPIQ])([SUHZR])([AE])\s+(\d+)\s+(\d+)\s+(\d+)/i;
const COUNTS_LINE = /^\d+(?:\s+\d+){2,4}$/;
/** A title may be blank, or an editor may have put lines above it. */
const HEADER_WITHIN = 6;

/** The position among the coming lines of the one that gives the type and size, or −1. */
export function typeLineAt(cursor: Cursor): number {
  const lines = cursor.peek(HEADER_WITHIN, true);
  return lines.findIndex(({ text }, k) => k > 0 && TYPE_LINE.test(text) && COUNTS_LINE.test(lines[k - 1].text));
}

function fieldsIn(cursor: Cursor, { raw, text, isOpen }: Line, due: number, format: FortranFormat): string[] {
  const { width } = format;
  if (isOpen && raw.length < due * width) cursor.fail("the file ends in the middle of a line");
  // Some programs, SciPy among them, write fields of another width than they declare, with blanks between them.
  const words = text.split(/\s+/);
  if (words.length === due && words.every((word) => word.length <= width && !Number.isNaN(decimalIn(word))))
    return words;
  const [length, last] = [raw.trimEnd().length, (due - 1) * width];
  // Columns 73 to 80 of a card may hold its number.
  if (length <= last || (length > due * width && raw.slice(due * width, 72).trim() !== "")) {
    cursor.fail(`expected ${due} field${due > 1 ? "s" : ""} of ${width} characters, not ${quoted(text)}`);
  }
  return Array.from({ length: due }, (_, k) => raw.slice(k * width, (k + 1) * width));
}

/** A function that gives each of the `count` numbers of a section in turn. */
function section(
  cursor: Cursor,
  what: string,
  count: number,
  declared: string | undefined,
  line: number,
): () => string {
  const format =
    parseFortranFormat(declared ?? "") ??
    cursor.fail(
      `the format of the ${what} is ${quoted(declared ?? "")}, and must be like (16I5) or (1P,4E20.12)`,
      line,
    );
  let [fields, read] = [[""], 0];
  return () => {
    if (read % format.perLine === 0) {
      const next = cursor.next() ?? cursor.fail(`the file ends after ${read} of its ${count} ${what}`);
      fields = fieldsIn(cursor, next, Math.min(format.perLine, count - read), format);
    }
    return plainField(fields[read++ % format.perLine], format);
  };
}

export function readHarwellBoeing(cursor: Cursor, options: ReadOptions): LoadedMatrix {
  const at = typeLineAt(cursor);
  if (at < 0) cursor.fail("not a Harwell-Boeing file, whose third line has a type such as RSA and the size");
  const header = Array.from({ length: at + 1 }, () => cursor.line() ?? "");
  const hasRightHandSides = Number(header[at - 1].split(/\s+/)[4] ?? 0) > 0;
  const [, field, symmetry, storage, ...size] = TYPE_LINE.exec(header[at].toUpperCase()) ?? [];
  if (storage === "E") cursor.fail("the matrix is a sum of finite elements. Only assembled matrices are read");
  if (symmetry === "Z") cursor.fail("not symmetric: its type says that it is skew-symmetric");
  const [rows, columns, entries] = size.map(Number);
  const list = new EntryList(cursor, { rows, columns, entries }, options, field === "C");

  const formats = (cursor.line() ?? cursor.fail("the file ends before its formats")).match(
    /\((?:[^()]|\([^()]*\))*\)/g,
  );
  const line = cursor.number;
  if (hasRightHandSides) cursor.line();
  const columnOf = readPointers(
    cursor,
    section(cursor, "column pointers", rows + 1, formats?.[0], line),
    rows,
    entries,
  );
  const nextRow = section(cursor, "row indices", entries, formats?.[1], line);
  while (list.count < entries) list.add(list.index(nextRow()), columnOf(list.count), 1);
  if (field !== "P" && field !== "Q") {
    const next = section(cursor, "values", field === "C" ? 2 * entries : entries, formats?.[2], line);
    for (let k = 0; k < entries; k++) {
      list.setValue(k, { re: cursor.real(next()), im: field === "C" ? cursor.real(next()) : 0 });
    }
  }
  if (!hasRightHandSides) requireEnd(cursor, entries);
  return list.finish(symmetry === "S" ? "symmetric" : symmetry === "H" ? "hermitian" : "general");
}
