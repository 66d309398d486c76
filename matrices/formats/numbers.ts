/** Numbers as programs print them and as source code spells them. Each function gives NaN for a text that is not one. */
import type { Complex } from "../../src/core/scalar.js";

const PLAIN = /^-?\d+(?:\.\d*)?(?:[eE][+-]?\d+)?$/;
/** Decimal, with an exponent as C or Fortran writes it: 1e-5, 1D-5, or 1.0-105. */
const DECIMAL = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[eEdDqQ]([+-]?\d+)|(?<=\.\d*)([+-]\d{3}))?$/;

export const NOT_FINITE = /^[+-]?(?:nan(?:\(\w*\))?|inf(?:inity)?|∞|n\/?a|1\.#\w+)$/i;

/** Two doubles with all their digits have fewer characters. */
export const LONGEST_NUMBER = 2500;

export function decimalIn(text: string): number {
  if (PLAIN.test(text)) return Number(text);
  const match = text.length <= LONGEST_NUMBER && DECIMAL.exec(text.replaceAll("−", "-"));
  return match ? Number(`${match[1]}e${match[2] ?? match[3] ?? 0}`) : Number.NaN;
}

const HEXADECIMAL = /^([+-]?)0x(?=\.?[\da-f])([\da-f]{0,99})(?:\.([\da-f]{0,99}))?(?:p([+-]?\d+))?$/i;

function hexadecimalIn(text: string): number {
  const [isOne, sign, whole, fraction = "", power = 0] = HEXADECIMAL.exec(text) ?? [];
  if (!isOne) return Number.NaN;
  const digits = Number(BigInt(`0x${whole}${fraction}`));
  const exponent = Number(power) - 4 * fraction.length;
  // In two steps, since the power of two alone may be out of range.
  const half = Math.trunc(exponent / 2);
  return (sign === "-" ? -1 : 1) * (digits && digits * 2 ** half * 2 ** (exponent - half));
}

/** Mathematica's mark of precision, as in 1.5`20. */
const PRECISION_MARK = /``?[\d.]*/;
/** The exponents of 1.5*^3, 1.5*10^3, 1.5×10^(-3) and Julia's 1.5f3. */
const OTHER_EXPONENT = /(?:\*\^|[*×]10\^|(?<=\.\d*)f)(?:([+-]?\d+)|\(([+-]?\d+)\))$/;

export type RealReader = (text: string) => number;

export function floatIn(text: string): number {
  const value = decimalIn(text);
  if (!Number.isNaN(value) || !/[x`^f]/i.test(text)) return value;
  if (/^[+-]?0x/i.test(text)) return hexadecimalIn(text);
  return decimalIn(text.replace(PRECISION_MARK, "").replace(OTHER_EXPONENT, "e$1$2"));
}

/** A float, or a fraction of two, as in 1/3 and 1//3. */
export function realIn(text: string, float: RealReader): number {
  const bar = text.indexOf("/");
  if (bar < 0) return float(text);
  return float(text.slice(0, bar)) / float(text.slice(text[bar + 1] === "/" ? bar + 2 : bar + 1));
}

/** The imaginary unit, with what may follow it. */
export const IMAGINARY = /(?:im|[ij])(?:([*/])([^*/]+))?$/i;

const TIMES = /\*1?$/;

/** As in 2i, 2*im, 2*1i, -I, I*2 and I/2. */
function imaginaryIn(text: string, float: RealReader): number {
  const { index = 0, 0: isOne, 1: operator, 2: operand } = IMAGINARY.exec(text) ?? { 0: "", 1: "", 2: "" };
  const before = text.slice(0, index);
  // 1/2i is 1/(2i) to MATLAB and Julia, and i/2 to many of their users.
  if (!isOne || (before.includes("/") && !TIMES.test(before))) return Number.NaN;
  const size = realIn(/^[+-]?$/.test(before) ? `${before}1` : before.replace(TIMES, ""), float);
  return operator === "/" ? size / float(operand) : operator ? size * float(operand) : size;
}

/** A text without blanks, as in 2-3i, (2+3j) and (2,3). */
export function complexIn(text: string, float: RealReader): Complex {
  const isBracketed = text[0] === "(" && text.endsWith(")");
  const sum = isBracketed ? text.slice(1, -1) : text;
  const parts = isBracketed && !IMAGINARY.test(sum) ? sum.split(",") : [];
  if (parts.length === 2) return { re: realIn(parts[0], float), im: realIn(parts[1], float) };
  const cut = sum.search(/(?<=[\d.,`])[+-]/);
  const im = imaginaryIn(sum.slice(Math.max(cut, 0)).replace("+-", "-"), float);
  return { re: cut < 0 ? 0 : realIn(sum.slice(0, cut), float), im };
}

export const isRead = ({ re, im }: Complex): boolean => !Number.isNaN(re) && !Number.isNaN(im);

/** What stands for entries that a program left out of its output. */
export const ELLIPSIS = /\.{2,}|[…⋮⋯⋱]|<<\d+>>|\\[cvdl]?dots/;
export const CUT_SHORT = "the output is cut short here. Print the whole matrix, or save it to a file";
