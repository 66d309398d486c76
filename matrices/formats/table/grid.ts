/** Sorts the rows of a file into tables of numbers, and the text that stands around each. */
import { InputError } from "../../../src/core/errors.js";
import { MAX_ORDER } from "../../../src/core/matrix.js";
import { CUT_SHORT } from "../numbers.js";
import { type Origin, quoted } from "../origin.js";
import type { Reading } from "../reading.js";
import type { NumberRow } from "../square.js";
import { CellReader, isNumeric, isWords } from "./cells.js";
import { columnsIn, isCutShort, nameIn, printsZeroAsPoint, scaledCell, scaleIn } from "./printed.js";
import type { Delimiter, Row } from "./rows.js";

export interface GridRow extends NumberRow {
  /** The words in its first cell, which is then not among the numbers. */
  readonly label?: string;
  readonly padding: number;
}

/** Rows side by side with those of the next block, if a prompt has wrapped the table. */
export interface Block {
  readonly rows: GridRow[];
  /** The line that numbers its columns. */
  readonly columns?: { readonly from: number; readonly to: number; readonly line: number };
  /** The power of ten that a line above it gives. */
  readonly scale?: { readonly power: number; readonly line: number };
}

export interface Grid {
  readonly name?: string;
  readonly blocks: Block[];
  /** The rows that are not numbers, above, among and below the others. */
  readonly text: Row[];
  /** The first cell that cannot be read. */
  flaw?: InputError;
}

/** Room for a heading and a label of numbers. */
const MOST = MAX_ORDER + 2;
const MOST_TEXT = 100_000;

export const textOf = ({ cells }: Row): string => cells.filter(Boolean).join(" ");

function split({ cells }: Row): { label?: string; rest: readonly string[] } {
  const first = cells.findIndex(Boolean);
  if (first < 0 || !isWords(cells[first])) return { rest: cells };
  // A copy, since a piece of a line would keep all of it in memory.
  return { label: structuredClone(cells[first]), rest: cells.slice(first + 1) };
}

const isData = (rest: readonly string[]): boolean =>
  rest.length > 0 && rest.every((cell) => cell === "" || isNumeric(cell));

/** A sentence may have a number in it. */
function isSentence({ cells }: Row): boolean {
  const words = cells.filter((cell) => cell && isWords(cell));
  return words.length > 2 && 2 * words.length > cells.length;
}

const keyOf = ({ label, re }: GridRow): string | number => label ?? re[0];
const cellCount = ({ label, re }: GridRow): number => re.length + (label ? 1 : 0);

class Sorter {
  readonly grids: Grid[] = [];
  private grid: Grid = { blocks: [], text: [] };
  private rows: GridRow[] = [];
  private reader: CellReader;
  /** What the lines since the last row of numbers have said. */
  private pending: { text: Row[]; name?: string; columns?: Block["columns"]; scale?: Block["scale"] } = { text: [] };
  private hasPointsForZeros = false;

  constructor(
    private readonly origin: Origin,
    private readonly delimiter: Delimiter,
    private readonly reading: Reading,
    private readonly mostRows: number,
  ) {
    this.reader = this.newReader();
  }

  /** Semicolons go with decimal commas, but programs write them with points too. Elsewhere a lone comma is a surprise. */
  private newReader(): CellReader {
    return new CellReader(this.origin, this.reading.decimal, this.delimiter === ";" ? "comma" : "point");
  }

  add(given: Row): void {
    const withZeros = (): Row => ({ ...given, cells: given.cells.map((cell) => (cell === "." ? "0" : cell)) });
    const row = this.withoutName(this.hasPointsForZeros ? withZeros() : given);
    const { label, rest } = split(row);
    const { rows, pending } = this;
    // A line such as "Matrix 3" looks like a row with a label, so the titles may go on after it.
    const isAtTop = rows.length === 0 || (rows.length === 1 && rows[0].label !== undefined && rows[0].re.length === 1);
    const isInBody = !isAtTop && pending.name === undefined;
    // Most rows need no closer look.
    const isPlain = isInBody && rest.length > 1 && [rest[0], rest[1], rest[rest.length - 1]].every(isNumeric);
    if (!isPlain && row.cells.length <= 8 && this.isPrompts(row)) return;
    if (isPlain || isData(rest) || (isInBody && row.cells.some(isNumeric) && !isSentence(row))) {
      this.addNumbers(row, label, rest);
      return;
    }
    if (isCutShort(row.cells, rows.length > 0)) this.origin.fail(CUT_SHORT, row.line);
    this.hasPointsForZeros ||= printsZeroAsPoint(textOf(row));
    if (pending.text.push(row) > MOST_TEXT)
      this.origin.fail(`over ${MOST_TEXT} lines are not rows of numbers`, row.line);
  }

  /** The first row may stand on the line of the name. */
  private withoutName(row: Row): Row {
    const { cells } = row;
    if (cells[1] !== "=" || cells.length < 4 || !isData(cells.slice(2))) return row;
    this.pending.name = cells[0];
    return { ...row, cells: cells.slice(2) };
  }

  /** Takes in a line that says how to read the rows below it. */
  private isPrompts(row: Row): boolean {
    const [text, { line }, { pending }] = [textOf(row), row, this];
    const [name, columns, power] = [nameIn(text), columnsIn(text), scaleIn(text)];
    if (Number.isNaN(power))
      this.origin.fail(`${quoted(text)} looks like a factor. Put a line such as "1e3 *" above the rows instead`, line);
    if (name) pending.name = name;
    if (columns) pending.columns = { ...columns, line };
    if (power !== undefined) pending.scale = { power, line };
    return Boolean(name || columns) || power !== undefined;
  }

  private addNumbers(row: Row, label: string | undefined, rest: readonly string[]): void {
    const { line, padding } = row;
    // A label with empty cells beside it is a row without values, which is judged with the columns.
    const words = this.pending.text.find(({ cells, padding }) => cells.length > (label && padding > 0 ? 1 : 0));
    const { name, columns, scale } = this.pending;
    // R wraps a sparse matrix without a heading.
    const startsAgain = this.hasPointsForZeros && label !== undefined && label === this.rows[0]?.label;
    if (this.rows.length === 0 || words || name || columns || scale || startsAgain)
      this.begin(words, label ?? Number(rest[0]));
    this.grid.text.push(...this.pending.text.splice(0, MOST));
    this.pending = { text: [] };
    if (rest.length > MOST || this.rows.length >= this.mostRows) {
      const what = rest.length > MOST ? "columns" : "rows";
      this.origin.fail(`the table has over ${MAX_ORDER} ${what}, the largest dense order`, line);
    }
    const cells = this.trying(() => {
      if (isCutShort(row.cells, true)) this.origin.fail(CUT_SHORT, line);
      const power = this.grid.blocks.at(-1)?.scale?.power;
      return this.reader.read(power ? rest.map((cell) => scaledCell(cell, power)) : rest, line);
    });
    this.rows.push(Object.assign(cells ?? { re: new Float64Array(rest.length), im: null }, { line, label, padding }));
    this.splitAtNumberedHeading();
  }

  private trying<Value>(read: () => Value): Value | undefined {
    try {
      return this.grid.flaw ? undefined : read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.grid.flaw = error;
      return undefined;
    }
  }

  /** Starts a block or a table, if the lines before a row with this first cell call for one. */
  private begin(words: Row | undefined, key: string | number): void {
    const { rows, delimiter } = this;
    const { name, columns, scale } = this.pending;
    const isTitle = rows.length === 1 && rows[0].label !== undefined && rows[0].re.length === 1;
    if (isTitle && !name && !columns && !scale) return;
    const isNumbered = rows.every(({ label, re }, i) => label || re[0] === rows[0].re[0] + i);
    const isWrapped = columns
      ? columns.from > 1
      : delimiter === " " && !scale && isNumbered && rows.length > 1 && key === keyOf(rows[0]);
    if (rows.length > 0 && (name || !isWrapped)) {
      const isWhole =
        delimiter === " " && rows.every(({ re }) => re.length === rows[0].re.length && re.length <= rows.length + 1);
      const [first, second] = this.grid.blocks;
      // What follows a factor or numbered columns, and has no name, cannot be told from their rows.
      if (!name && !this.grid.flaw && (first.scale || first.columns || (!isWhole && !second))) {
        const cause = words
          ? `${quoted(words.cells.find(Boolean) ?? "")} is not a number`
          : "this line is out of place";
        this.origin.fail(cause, (words ?? scale ?? columns)?.line);
      }
      this.end();
    }
    if (this.grid.blocks.length === 0) this.grid = { name, blocks: [], text: [] };
    this.rows = [];
    this.grid.blocks.push({ rows: this.rows, columns, scale: scale ?? this.grid.blocks.at(-1)?.scale });
  }

  /** R and pandas repeat the heading where they wrap a table. One of numbers shows only when the first label comes again. */
  private splitAtNumberedHeading(): void {
    const { rows } = this;
    if (this.delimiter !== " " || rows.length < 5) return;
    const [top, first, second] = rows;
    const [heading, last] = rows.slice(-2);
    const isHeaded = (above: GridRow, row: GridRow): boolean => cellCount(row) === cellCount(above) + 1 && !above.label;
    if (keyOf(last) !== keyOf(first) || cellCount(first) !== cellCount(second)) return;
    if (!first.label && Math.abs(second.re[0] - first.re[0]) !== 1) return;
    if (!isHeaded(top, first) || !isHeaded(heading, last)) return;
    this.rows = rows.splice(-2);
    this.grid.blocks.push({ rows: this.rows });
  }

  private end(): void {
    this.trying(() => this.reader.settle());
    this.grids.push(this.grid);
    [this.grid, this.reader] = [{ blocks: [], text: [] }, this.newReader()];
  }

  finish(): Grid[] {
    const { columns, scale, text } = this.pending;
    const last = scale ?? columns;
    if (last) this.origin.fail("no row of numbers follows this line", last.line);
    this.grid.text.push(...text.slice(0, MOST));
    this.end();
    return this.grids;
  }
}

/** At least one, which has no block if no row is numbers. */
export function readGrids(
  origin: Origin,
  rows: Iterable<Row>,
  delimiter: Delimiter,
  reading: Reading,
  mostRows: number = MOST,
): Grid[] {
  const sorter = new Sorter(origin, delimiter, reading, mostRows);
  for (const row of rows) sorter.add(row);
  return sorter.finish();
}
