/** Finds where a number ends in source code, and reads it. */
import type { Complex } from "../../../src/core/scalar.js";
import { complexIn, floatIn, IMAGINARY, isRead, realIn } from "../numbers.js";

/** Nearly every number, when what follows shows that it is not part of a sum or a product. */
const PLAIN = /[+-]?\d{1,40}(?:\.\d{0,40})?(?:[eE][+-]?\d{1,4})?(?=\s*(?:[,;\]})]|$)|\s+\d)/y;

/** Digits, with all that sticks to them. No double needs as many characters as this allows. */
const DIGITS = String.raw`\.?\d(?:[\w\x60]|\.(?!\.\.)|'(?=\d)|(?<=[\da-fA-F.][eEdDqQfpP])[+-](?=\d+(?![\d.]))|\*\^[+-]?|\s?[*×]\s?10\^(?:[+-]?\d+|\([+-]?\d+\))){0,1100}`;
const FACTOR = String.raw`(?:${DIGITS}|\(\d+\/\d+\)(?=\*I)|(?:im|[ijI])(?![\w([]))`;
const TERM = String.raw`${FACTOR}(?:(?:\/\/|\s*[*/]\s*| (?=I\b))${FACTOR}){0,2}`;
const FIRST = new RegExp(`[+−-]?${TERM}`, "y");
const SECOND = new RegExp(String.raw`(\s*)[+−-](\s*)-?${TERM}`, "y");

/** The type of a literal in C, Java, Rust and Fortran. */
const TYPE_SUFFIX = /(?<=[\d.])(?:_?(?:f32|f64|[iu](?:8|16|32|64))|[fFdDlL]|_[a-zA-Z]\w*)$/;
/** The f32 of 1.0f32 is a type in Rust and an exponent in Julia, whose own output says Float32. */
type Floats = "rust" | "julia" | "either";
const JULIAS_EXPONENT = /\df(?!32\b|64\b)-?\d+(?![\d.])/;

function literalFloat(text: string, floats: Floats): number {
  if (floats === "either" && /\df(?:32|64)$/.test(text)) return Number.NaN;
  const isWhole = floats === "julia" || (/^[+-]?0x/i.test(text) && !/p/i.test(text));
  const bare = isWhole ? text : text.replace(TYPE_SUFFIX, "");
  // After a point, Fortran's _8 is a kind, and Rust's _000 is digits.
  return floatIn(bare.replace(/(?<=\.\d*(?:[eEdD][+-]?\d+)?)_(?:4|8|16)$/, "").replace(/(?<=\d)[_'](?=\d)/g, ""));
}

export interface Value extends Complex {
  readonly text: string;
  readonly isComplex: boolean;
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

export class ValueScanner {
  private floats: Floats = "rust";

  startLine(text: string): void {
    if (/Float32|ComplexF32/.test(text)) this.floats = "julia";
    else if (this.floats === "rust" && JULIAS_EXPONENT.test(text)) this.floats = "either";
  }

  /**
   * The number at this place, with NaN in it if it only looks like one. `joinsSigned` says whether `1 -2i` is one number, as
   * NumPy prints it, or two, as MATLAB reads it.
   */
  at(line: string, at: number, joinsSigned: boolean): Value | undefined {
    const plain = matchAt(PLAIN, line, at)?.[0];
    if (plain) return { text: plain, re: Number(plain), im: 0, isComplex: false };
    let text = matchAt(FIRST, line, at)?.[0];
    if (!text) return undefined;
    const float = (part: string): number => literalFloat(part, this.floats);
    // Mathematica's 1/2 I is a product.
    const compact = (part: string): string =>
      part
        .replace(/(?<=\d) I$/, "*I")
        .replace(/[\s()]/g, "")
        .replaceAll("−", "-");
    const re = realIn(compact(text), float);
    const [second, before, after] = matchAt(SECOND, line, at + text.length) ?? [];
    if (!Number.isNaN(re)) {
      const isSum = second && IMAGINARY.test(compact(second)) && (joinsSigned || !before || after);
      if (!isSum) return { text, re, im: 0, isComplex: false };
      const im = complexIn(compact(second).replace("+-", "-"), float).im;
      text += second;
      return { text, re, im, isComplex: true };
    }
    const value = complexIn(compact(text), float);
    return { text, ...value, isComplex: isRead(value) };
  }
}
