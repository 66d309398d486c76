/** What Octave's `save` writes by default: for each variable, comments that give its name, type and size, then its numbers. */
import { setEntry, zeros } from "../../src/core/matrix.js";
import type { Complex } from "../../src/core/scalar.js";
import type { Held } from "./choice.js";
import { deferred } from "./choice.js";
import { type Cursor, fieldsOf, isComment } from "./cursor.js";
import { EntryList } from "./entry-list.js";
import { type LoadedMatrix, requireHermitian, requireSize } from "./loaded.js";
import { counted } from "./origin.js";
import type { ReadOptions } from "./reading.js";
import type { Line } from "./text-lines.js";

const KEYWORD = /^[#%]\s*(name|type|nnz|rows|columns|ndims):\s*(.*)$/;

export function isOctave(cursor: Cursor): boolean {
  const keywords = cursor.peek(6, true).map(({ text }) => KEYWORD.exec(text));
  return keywords.some(
    (match, k) => match?.[1] === "name" && /^type,(?:global )?[a-z\d_ ]+$/.test(`${keywords[k + 1]?.slice(1)}`),
  );
}

class Variables {
  /** The line that has been taken and not yet used. */
  private line: Line | undefined;

  constructor(private readonly cursor: Cursor) {
    this.line = cursor.next();
  }

  /** The keywords of the next variable, or undefined at the end. */
  header(): Map<string, string> | undefined {
    const keywords = new Map<string, string>();
    for (; this.line; this.line = this.cursor.next()) {
      const [, key, value] = KEYWORD.exec(this.line.text) ?? [];
      if (keywords.size > 0 && (key === "name" || !isComment(this.line))) break;
      if (key === "name" || (key && keywords.size > 0)) keywords.set(key, value);
    }
    return keywords.size > 0 ? keywords : undefined;
  }

  /** The lines of the variable's numbers, each of `width`. There must be `count`. */
  *lines(count: number, width: number): Generator<string[]> {
    const cursor: Cursor = this.cursor;
    for (let read = 0; read < count; read++) {
      if (!this.line || isComment(this.line)) cursor.fail(`the variable ends after ${read} of its ${count} lines`);
      const fields = fieldsOf(this.line);
      if (fields.length !== width) cursor.fail(`expected ${counted(width, "number")}, not ${fields.length}`);
      yield fields;
      this.line = cursor.next();
    }
  }

  requireEnd(): void {
    if (this.line && !isComment(this.line)) this.cursor.fail("more numbers than the variable's size gives");
  }
}

function valueIn(cursor: Cursor, text: string): Complex {
  const [, re = text, im = "0"] = /^\((.*),(.*)\)$/.exec(text) ?? [];
  return { re: cursor.real(re), im: cursor.real(im) };
}

interface Shape {
  readonly type: string;
  readonly rows: number;
  readonly columns: number;
  readonly entries?: number;
  /** One number to a line, a column at a time. */
  readonly isListed: boolean;
}

function readNumbers(cursor: Cursor, variables: Variables, shape: Shape, options: ReadOptions): LoadedMatrix {
  const { type, rows: n, columns, isListed } = shape;
  const [isComplex, isDiagonal] = [type.includes("complex"), type.includes("diagonal")];
  if (isDiagonal || type.includes("sparse")) {
    const entries = isDiagonal ? n : (shape.entries ?? cursor.fail('the line "# nnz:" is missing'));
    const list = new EntryList(cursor, { rows: n, columns, entries }, options, isComplex);
    for (const fields of variables.lines(entries, isDiagonal ? 1 : 3)) {
      const { re, im } = valueIn(cursor, fields[fields.length - 1]);
      const [i, j] = isDiagonal ? [list.count, list.count] : [list.index(fields[0]), list.index(fields[1])];
      list.add(i, j, re, im);
    }
    variables.requireEnd();
    return list.finish("general");
  }
  requireSize(cursor.at(), { rows: n, columns }, options);
  const [matrix, top] = [zeros(n, n, isComplex), cursor.number];
  let read = 0;
  for (const fields of variables.lines(isListed ? n * n : n, isListed ? 1 : n)) {
    for (const text of fields) {
      const [slow, fast] = [Math.floor(read / n), read++ % n];
      const value = valueIn(cursor, text);
      if (value.im !== 0 && !isComplex) cursor.fail(`a complex number in a variable of the type "${type}"`);
      setEntry(matrix, isListed ? fast : slow, isListed ? slow : fast, value);
    }
  }
  variables.requireEnd();
  return requireHermitian(matrix, options, (i, j) => cursor.at(top + (isListed ? i + j * n : i)));
}

export function readOctave(cursor: Cursor, options: ReadOptions): Held[] {
  const [variables, held]: [Variables, Held[]] = [new Variables(cursor), []];
  for (let header = variables.header(); header; header = variables.header()) {
    const [type, line] = [header.get("type") ?? "", cursor.number];
    const isScalar = /scalar$/.test(type);
    if (!(isScalar || /matrix$/.test(type)) || type.includes("permutation")) continue;
    const isListed = header.has("ndims");
    const size = isScalar
      ? ["1", "1"]
      : isListed
        ? [...variables.lines(1, cursor.whole(header.get("ndims") ?? ""))][0]
        : ["rows", "columns"].map((key) => header.get(key) ?? cursor.fail(`the line "# ${key}:" is missing`));
    if (size.length !== 2) continue;
    const [rows, columns] = size.map((text) => cursor.whole(text));
    const entries = header.has("nnz") ? cursor.whole(header.get("nnz") ?? "") : undefined;
    const read = deferred(() => readNumbers(cursor, variables, { type, rows, columns, entries, isListed }, options));
    held.push({ name: header.get("name"), line, rows, columns, isAside: rows !== columns || rows < 2, read });
  }
  return held;
}
