/** What stands between two brackets: numbers, or rows of them, and the first thing that is neither. */
import { MAX_ORDER } from "../../../src/core/matrix.js";
import { type Origin, quoted } from "../origin.js";
import type { NumberRow } from "../square.js";

export interface Flaw {
  readonly cause: string;
  readonly line: number;
}

export interface List extends NumberRow {
  /** Lists within it, in place of numbers. */
  readonly rows: readonly List[];
  /** Where a new line or a semicolon starts another run of its numbers. */
  readonly runs: readonly { readonly start: number; readonly line: number }[];
  readonly hasCommas: boolean;
  readonly hasSemicolons: boolean;
  /** Each number was a list of two. Two such are a real matrix of order 2, unless they are a row. */
  readonly isOfPairs: boolean;
  /** The numbers in it and in its rows, and the things that are not numbers. */
  readonly count: number;
  readonly strangers: number;
  flaw?: Flaw;
  /** What it is assigned to. */
  name?: string;
  /** Its language fills a matrix a column at a time. */
  isByColumns?: boolean;
  /** Its two rows are the diagonal of a tridiagonal matrix, and what is beside that. */
  isTwoDiagonals?: boolean;
  /** It stood alone in another list, so it is one row. */
  isRow?: boolean;
}

export const isFlat = ({ rows, runs, hasSemicolons }: List): boolean =>
  rows.length === 0 && !(hasSemicolons && runs.length > 1);

export const notEvaluated = (text: string): string =>
  `${quoted(text)} calls for a computation, and no code is run. Print the result, and paste that`;

export class ListBuilder {
  private re: number[] = [];
  private im: number[] | undefined;
  private runs: { start: number; line: number }[] = [];
  private pairs = 0;
  private isRunOpen = false;
  private strangers = 0;
  /** The numbers that stood before the first row. */
  private leading = 0;
  readonly rows: List[] = [];
  hasCommas = false;
  hasSemicolons = false;
  flaw?: Flaw;

  constructor(
    private readonly origin: Origin,
    private readonly line: number,
  ) {}

  get isEmpty(): boolean {
    return this.re.length + this.rows.length === 0;
  }

  spoil(cause: string, line: number = this.origin.number): void {
    this.strangers++;
    this.flaw ??= { cause, line };
  }

  endRun(): void {
    this.isRunOpen = false;
  }

  addValue(re: number, im?: number, line: number = this.origin.number): void {
    if (this.rows.length > 0) this.flaw ??= { cause: "a number stands among the rows", line };
    if (!this.isRunOpen) this.runs.push({ start: this.re.length, line });
    this.isRunOpen = true;
    if (im !== undefined) this.im ??= this.re.map(() => 0);
    this.im?.push(im ?? 0);
    if (this.re.push(re) > MAX_ORDER ** 2)
      this.origin.fail(`the list has more numbers than a matrix of order ${MAX_ORDER}, the largest dense order`);
  }

  /** A list of two numbers is a complex number, until a longer or a shorter one shows that it was a row. */
  addPair(pair: List): void {
    if (this.rows.length > 0) this.addRow(pair);
    else {
      this.pairs++;
      this.addValue(pair.re[0], pair.re[1], pair.line);
    }
  }

  addRow(row: List): void {
    if (this.re.length > 0 && this.rows.length === 0) {
      if (this.pairs === this.re.length) this.rows.push(...pairsAsRows(this.build()).slice(0, MAX_ORDER));
      else this.flaw ??= { cause: "a number stands among the rows", line: this.runs[0].line };
      this.leading = this.rows.length > 0 ? 0 : this.re.length;
      [this.re, this.im, this.runs, this.pairs] = [[], undefined, [], 0];
    }
    if (this.rows.push(row) > MAX_ORDER && row.count > 1)
      this.origin.fail(`the list has over ${MAX_ORDER} rows, the largest dense order`);
  }

  build(): List {
    const { line, rows, runs, hasCommas, hasSemicolons, re, im } = this;
    return {
      line,
      re: Float64Array.from(re),
      im: im ? Float64Array.from(im) : null,
      rows,
      runs,
      hasCommas,
      hasSemicolons,
      isOfPairs: this.pairs > 0 && this.pairs === re.length,
      count: rows.reduce((sum, { count }) => sum + count, re.length + this.pairs + this.leading),
      strangers: rows.reduce((sum, { strangers }) => sum + strangers, this.strangers),
      flaw: rows.find(({ flaw }) => flaw)?.flaw ?? this.flaw,
    };
  }
}

export function pairsAsRows(list: List): List[] {
  let run = 0;
  return Array.from(list.re, (re, k) => {
    if (list.runs[run + 1]?.start === k) run++;
    const { line } = list.runs[run];
    const numbers = { re: Float64Array.of(re, list.im?.[k] ?? 0), im: null, isOfPairs: false };
    return { ...list, ...numbers, line, runs: [{ start: 0, line }], rows: [], count: 2, strangers: 0, flaw: undefined };
  });
}
