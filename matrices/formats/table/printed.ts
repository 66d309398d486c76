/** The lines that a prompt prints among the rows of a matrix. Each function takes a line's cells, joined by blanks. */
import { decimalIn, ELLIPSIS } from "../numbers.js";
import { isNumeric } from "./cells.js";

/** `A =`, alone or with MATLAB's size. */
export const nameIn = (text: string): string | undefined => /^([\p{L}_][\w.]*) ?=(?: \d+×\d+.*)?$/u.exec(text)?.[1];

/** The first and last of `Columns 1 through 8`, `Columns 9 and 10:` or `Column 9`. */
export function columnsIn(text: string): { from: number; to: number } | undefined {
  const [, from, to = from] = /^Columns? (\d+)(?: (?:through|and|to) (\d+))?:?(?: \S+ \*)?$/.exec(text) ?? [];
  return from ? { from: Number(from), to: Number(to) } : undefined;
}

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const FACTOR = /^(?:(?:Columns? .* )?(\d[^\s*×]*) ?[*×]|[*×x] ?(\d\S*)|Common scale factor is (\S+))$/;

function isBrokenFactor(text: string): boolean {
  const cells = text.split(" ");
  if (cells.length > 4 || cells.every(isNumeric) || (cells.length > 1 && cells.slice(1).every(isNumeric))) return false;
  return /^(?:\S+ )?\*$|\de[+-]\d+ ?\*|^\W?1\.0e[+-]\d\d/.test(text);
}

/** The power of ten in a line such as `1.0e+03 *`. NaN if the line has that form and its factor is not such a power. */
export function scaleIn(text: string): number | undefined {
  const [, before, after, spelled] = FACTOR.exec(text) ?? [];
  const factor = (before ?? after ?? spelled)
    ?.replace(
      /[⁻⁰¹²³⁴-⁹]+/,
      (power) => `^${[...power].map((c) => (c === "⁻" ? "-" : SUPERSCRIPTS.indexOf(c))).join("")}`,
    )
    .replace(/^10\^/, "1e");
  if (factor === undefined) return isBrokenFactor(text) ? Number.NaN : undefined;
  // "x 2" is a row with its label.
  if (text[0] === "x" && !/^1e/.test(factor)) return undefined;
  const [digits, power] = decimalIn(factor).toExponential().split("e");
  // A factor behind the sign may stand below the rows, and is not for us to apply.
  return digits === "1" && !after ? Number(power) : Number.NaN;
}

/** By changing its exponent, which gives the number that was printed where a product would round twice. */
export const scaledCell = (cell: string, power: number): string =>
  cell.replace(
    /(?<![\w./]|\/[+-])(\d+\.?\d*|\.\d+)(?:e([+-]?\d+))?/gi,
    (_, digits, exponent = 0) => `${digits}e${Number(exponent) + power}`,
  );

const ONLY_ELLIPSIS = new RegExp(`^(?:${ELLIPSIS.source})$`);

/** `hasRows`: dots alone on a line mean nothing above the table. */
export function isCutShort(cells: readonly string[], hasRows: boolean): boolean {
  if (cells.some((cell) => cell.includes("max.print"))) return true;
  if (!cells.some((cell) => ONLY_ELLIPSIS.test(cell))) return false;
  const others = cells.filter((cell) => cell !== "" && !ONLY_ELLIPSIS.test(cell));
  return others.slice(1).every(isNumeric) && (hasRows || others.some(isNumeric));
}

/** Under this title of R's, a point is a zero. Elsewhere it marks a missing value. */
export const printsZeroAsPoint = (text: string): boolean => / Matrix of class /.test(text);
