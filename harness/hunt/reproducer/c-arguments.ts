/** The arguments of a Fortran call as C declarations, with the very contents that eigencheck gave them. */
import { PRECISIONS, type PrecisionLetter } from "../../../src/core/precision.js";
import type { Argument } from "../../targets/native/argument.js";
import { shortestText } from "../number-text.js";

export const isArray = ({ isSingle }: Argument): boolean => !isSingle;

export function literal(x: number, precision: PrecisionLetter): string {
  if (!Number.isFinite(x)) return Number.isNaN(x) ? "NAN" : `${x < 0 ? "-" : ""}INFINITY`;
  const text = Object.is(x, -0) ? "-0.0" : shortestText(x, precision);
  if (/^-?\d{1,6}$/.test(text)) return text;
  return `${text}${/[.e]/.test(text) ? "" : ".0"}${PRECISIONS[precision].bytes === 4 ? "f" : ""}`;
}

export function entryLiteral(re: number, im: number, precision: PrecisionLetter): string {
  if (im === 0 && !Object.is(im, -0)) return literal(re, precision);
  return `CMPLX${PRECISIONS[precision].bytes === 4 ? "F" : ""}(${literal(re, precision)}, ${literal(im, precision)})`;
}

/** In braces, with a line for each `width` items if there are more. */
export function initializer(items: readonly string[], width: number): string {
  if (items.length <= width) return `{${items.join(", ")}}`;
  const lines = Array.from({ length: Math.ceil(items.length / width) }, (_, k) =>
    items.slice(k * width, (k + 1) * width).join(", "),
  );
  return `{\n${lines.map((line) => `    ${line},\n`).join("")}  }`;
}

export function declaration(argument: Argument, precision: PrecisionLetter, fill?: number): string[] {
  const { name, type, length, re, im, stride } = argument;
  if (type === "character") return [`char ${name} = '${String.fromCharCode(re?.[0] ?? 0)}';`];
  const items = Array.from(re ?? [], (value, k) =>
    type === "integer" ? `${value}` : entryLiteral(value, im?.[k] ?? 0, precision),
  );
  if (!isArray(argument) && items.length === 0 && fill !== undefined)
    return [`${type} ${name} = *(${type} *)array(sizeof(${type}));`];
  if (!isArray(argument)) return [`${type} ${name} = ${items[0] ?? -1};`];
  const array = `${type} *${name} = array(${Math.max(length, 1)} * sizeof(${type}));`;
  if (items.length === 0) return [array];
  return [array, `memcpy(${name}, (${type}[])${initializer(items, stride ?? 12)}, ${items.length} * sizeof(${type}));`];
}
