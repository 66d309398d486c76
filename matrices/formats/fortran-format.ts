/** Fortran formats that repeat one edit descriptor, such as (16I5), (1P,4D20.12) and (4(1X,E19.12)). */
export interface FortranFormat {
  readonly perLine: number;
  readonly kind: "I" | "F" | "E" | "D" | "G" | "ES";
  /** Of one field, with the blanks that go with it. */
  readonly width: number;
  readonly digits: number;
  /** k of a scale factor kP. */
  readonly scale: number;
  readonly exponentDigits?: number;
}

const SCALE = /([+-]?\d{1,2})P,?/;
const ONE_FIELD =
  /^(\d{0,4})(\((?:(\d{0,2})(X),)?)?(I|F|ES|EN|E|D|G)(\d{1,3})(?:\.(\d{1,3})(?:E([1-4]))?)?(?:(?:,(\d{0,2})(X))?\))?$/;

/** The outer brackets may be left out. Null for any other format. */
export function parseFortranFormat(text: string): FortranFormat | null {
  const bare = text
    .toUpperCase()
    .replace(/[\s'"]/g, "")
    .replace(/^\((.*)\)$/, "$1");
  const match = ONE_FIELD.exec(bare.replace(SCALE, ""));
  if (!match) return null;
  const [, repeats, , before, xBefore, kind, width, digits, exponentDigits, after, xAfter] = match;
  const blanks = (xBefore ? Number(before || 1) : 0) + (xAfter ? Number(after || 1) : 0);
  const format = {
    perLine: Number(repeats || 1),
    kind: (kind === "EN" ? "ES" : kind) as FortranFormat["kind"],
    width: Number(width) + blanks,
    digits: kind === "I" ? 0 : Number(digits ?? 0),
    scale: Number(SCALE.exec(bare)?.[1] ?? 0),
    exponentDigits: exponentDigits ? Number(exponentDigits) : undefined,
  };
  return format.perLine > 0 && Number(width) > 0 ? format : null;
}

const FIELD = /^([+-]?(?:\d+(\.\d*)?|(\.\d+)))(?:[EDQ]?([+-]\d+)|[EDQ](\d+))?$/i;

/**
 * The number in a field as Fortran reads it, in ordinary notation: blanks are ignored, a field with no point has one
 * implied before its last `digits` digits, and the scale factor counts only where there is no exponent.
 */
export function plainField(field: string, { kind, digits, scale }: FortranFormat): string {
  const match = FIELD.exec(field.replaceAll(" ", "") || "0");
  if (!match) return field.trim();
  const [, mantissa, point, leadingPoint, signed, unsigned] = match;
  if (kind === "I") return match[0];
  return `${mantissa}e${Number(signed ?? unsigned ?? -scale) - (point || leadingPoint ? 0 : digits)}`;
}

function withExponent(size: number, { kind, digits, scale, exponentDigits }: FortranFormat): string {
  const before = kind === "ES" ? 1 : scale;
  const significant = Math.min(Math.max(before > 0 ? digits + 1 : digits + before, 1), 100);
  const [mantissa, power] = size.toExponential(significant - 1).split("e");
  const figures = mantissa.replace(".", "");
  const exponent = size === 0 ? 0 : Number(power) + 1 - before;
  const shown = String(Math.abs(exponent)).padStart(exponentDigits ?? 2, "0");
  // A third digit takes the place of the letter.
  const letter = !exponentDigits && shown.length > 2 ? "" : kind === "D" ? "D" : "E";
  const number =
    before > 0 ? `${figures.slice(0, before)}.${figures.slice(before)}` : `0.${"0".repeat(-before)}${figures}`;
  return `${number}${letter}${exponent < 0 ? "-" : "+"}${shown}`;
}

function unsigned(size: number, format: FortranFormat): string {
  const { kind, digits, scale, exponentDigits = 2 } = format;
  const fixed = (x: number, places: number): string =>
    places > 0 ? x.toFixed(Math.min(places, 100)) : `${x.toFixed()}.`;
  if (kind === "F") return fixed(size * 10 ** scale, digits);
  const whole = Number(size.toExponential(Math.min(Math.max(digits - 1, 0), 100)).split("e")[1]) + 1;
  if (kind === "G" && whole >= 0 && whole <= digits)
    return fixed(size, digits - whole) + " ".repeat(exponentDigits + 2);
  return withExponent(size, format);
}

/** A finite number as Fortran writes it, except that one too wide for its field is shown in full and not as asterisks. */
export function fortranNumber(value: number, format: FortranFormat): string {
  return `${value < 0 ? "-" : ""}${unsigned(Math.abs(value), format)}`.padStart(format.width);
}
