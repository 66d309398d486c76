/** NA18's init.data: a keyword and its colon start a line, the value is on the next, and every other line is a comment. */
import { statSync } from "node:fs";
import { CORRECTOR_CODES, type CorrectorName, correctorOfText } from "../../../src/core/correctors.js";
import { besideOrHere, onFile, withBytes } from "../bytes.js";
import { Cursor, quoted, withCursor } from "../cursor.js";
import { type FortranFormat, parseFortranFormat } from "../fortran-format.js";
import type { Format } from "../reading.js";
import { type Line, textLines } from "../text-lines.js";

export interface InitData {
  readonly matrix: string;
  readonly format?: Format;
  readonly eigenpairs?: number;
  readonly basis?: number;
  readonly block?: number;
  readonly maxRestarts?: number;
  readonly tolerance?: number;
  readonly corrector?: CorrectorName;
  readonly start?: string;
  readonly infoLevel?: number;
  readonly outFile?: string;
  readonly errorFile?: string;
  /** Of each vector; negative for the last ones. */
  readonly rowsShown?: number;
  readonly numberFormat?: FortranFormat;
}

type Parser<Value> = (text: string, cursor: Cursor) => Value;

/** As in Fortran, whatever follows the number on its line is ignored. */
const firstWord = (text: string): string => text.split(/\s|,(?!\d)|!/)[0];

function integer(least: number, most: number = 999_999_999): Parser<number> {
  return (text, cursor) => {
    const value = cursor.real(firstWord(text));
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    return cursor.fail(`${quoted(text)} is not a whole number from ${least} to ${most}`);
  };
}

const input: Parser<string> = (text, cursor) => besideOrHere(cursor.path, text);
const output: Parser<string | undefined> = (text) => (text.toLowerCase() === "screen" ? undefined : text);

const KEYWORDS: { readonly [Key in keyof InitData]-?: readonly [string, Parser<InitData[Key]>] } = {
  matrix: ["matfile", input],
  format: [
    "mattype",
    (text, cursor) =>
      (["hbo", "coo", "ccs"] as const).find((type) => type === firstWord(text).toLowerCase()) ??
      cursor.fail(`mattype is ${quoted(text)} and must be hbo, coo or ccs. Leave it out for any other format`),
  ],
  eigenpairs: ["eigenpair", integer(-999_999_999)],
  basis: ["basis", integer(2)],
  block: ["block", integer(1)],
  maxRestarts: ["iteration", integer(0)],
  tolerance: [
    "tolerance",
    (text, cursor) => Math.max(cursor.real(firstWord(text)), 0) || cursor.fail("the tolerance must be above 0"),
  ],
  corrector: [
    "corrector",
    (text, cursor) =>
      correctorOfText(firstWord(text).replace(/^\+/, "")) ??
      cursor.fail(`corrector is ${quoted(text)} and must be one of ${Object.values(CORRECTOR_CODES).join(", ")}`),
  ],
  start: ["guessfile", (text, cursor) => (text.toLowerCase() === "random" ? undefined : input(text, cursor))],
  infoLevel: ["infolevel", integer(0, 5)],
  outFile: ["outfile", output],
  errorFile: ["errfile", output],
  rowsShown: ["outmax", integer(-999_999_999)],
  numberFormat: [
    "outfmt",
    (text, cursor) => {
      const format = parseFortranFormat(text);
      const fits =
        format && format.kind !== "I" && format.scale > -format.digits - 1 && format.scale <= format.digits + 1;
      return fits ? format : cursor.fail(`outfmt is ${quoted(text)} and must be like 1P,E22.15, ES12.4 or F10.6`);
    },
  ],
};

const SETTINGS = new Map(Object.entries(KEYWORDS).map(([key, [keyword, parse]]) => [keyword, { key, parse }]));

/** The word before the colon of a line that has the shape of a keyword, and what follows it. */
function keywordOf({ raw }: Line): { word: string; rest: string } | null {
  const [, word, rest] = /^(\w+):(.*)$/s.exec(raw) ?? [];
  return word ? { word: word.toLowerCase(), rest: rest.trim() } : null;
}

const isKeyword = (line: Line): boolean => SETTINGS.has(keywordOf(line)?.word ?? "");

/** The comments above the first keyword are no longer than this. */
const KEYWORD_WITHIN = 200;

function read(cursor: Cursor, note: (text: string) => void): InitData {
  const settings: Record<string, unknown> = {};
  for (let line = cursor.next(); line; line = cursor.next()) {
    const { word = "", rest = "" } = keywordOf(line) ?? {};
    const setting = SETTINGS.get(word);
    if (!setting) {
      if (word && !rest) note(`${cursor.path}:${line.number}: "${word}:" is not a keyword, and is taken as a comment`);
      continue;
    }
    if (setting.key in settings) cursor.fail(`${word} is given twice`);
    const value = cursor.next();
    if (!value || isKeyword(value) || (rest && value.number > line.number + 1)) {
      cursor.fail(`${word} has no value on the next line`, line.number);
    }
    settings[setting.key] = setting.parse(value.text.replace(/^(['"])(.*)\1$/s, "$2"), cursor);
  }
  if (!settings.matrix) cursor.fail("there is no matfile, which names the matrix");
  return settings as unknown as InitData;
}

/** Null if the file is something else. Only an ordinary file is looked at, since a pipe can be read but once. */
export function readInitData(path: string, note: (text: string) => void): InitData | null {
  if (!onFile(path, () => statSync(path, { throwIfNoEntry: false }))?.isFile()) return null;
  const isOne = withBytes(path, ({ head }) => {
    const lines = new Cursor(path, textLines({ path, head, chunks: [head] })).peek(KEYWORD_WITHIN, true);
    return lines.some(isKeyword);
  });
  return isOne ? withCursor(path, (cursor) => read(cursor, note)) : null;
}
