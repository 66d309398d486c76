/** Fortran's list-directed input: each read starts on a new line, goes on to more if it must, and ignores the rest. */
import { type Cursor, quoted } from "../../../matrices/formats/cursor.js";

export class ListReader {
  constructor(private readonly cursor: Cursor) {}

  /** `what` names the values in an error. A value such as 3*20 stands for three of 20. */
  private fields(count: number, what: string, isValue: RegExp): string[] {
    const fields: string[] = [];
    while (fields.length < count) {
      const line = this.cursor.line() ?? this.cursor.fail(`the file ends before ${what}`);
      for (const field of line.split(/[\s,]+/).filter(Boolean)) {
        if (fields.length >= count) break;
        const [, repeats = "1", value] = /^(?:(\d{1,4})\*)?(.*)$/s.exec(field) ?? [];
        if (!isValue.test(value)) {
          this.cursor.fail(
            `expected ${what}${count > 1 ? `, ${count} in all, and after ${fields.length}` : ", and"} found ${quoted(field)}`,
          );
        }
        fields.push(...Array<string>(Number(repeats)).fill(value));
      }
    }
    return fields.slice(0, count);
  }

  integers(count: number, what: string, least: number, most: number): number[] {
    return this.fields(count, what, /^[+-]?\d+$/).map((field) => {
      const value = Number(field);
      return value >= least && value <= most
        ? value
        : this.cursor.fail(`${what}: ${field} is not from ${least} to ${most}`);
    });
  }

  real(what: string): number {
    return this.cursor.real(this.fields(1, what, /^[+-]?\.?\d/)[0]);
  }

  logical(what: string): boolean {
    return /^\.?t/i.test(this.fields(1, `T or F for ${what}`, /^\.?(t|f|true|false)\.?$/i)[0]);
  }
}
