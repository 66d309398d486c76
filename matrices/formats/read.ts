import { InputError } from "../../src/core/errors.js";
import { orderOf, toDense } from "../../src/core/sparse.js";
import { isMat, readMat } from "./binary/mat.js";
import { isNpy, readNpy } from "./binary/npy.js";
import { readNpz } from "./binary/npz.js";
import { readXlsx, WORKBOOK } from "./binary/xlsx.js";
import { isZip, openZip } from "./binary/zip.js";
import { type Bytes, STDIN, splitName, withBytes } from "./bytes.js";
import { type Held, onlyOne, readChosen } from "./choice.js";
import { Cursor } from "./cursor.js";
import { foreignKind, likeliestFormat, type TextFormat } from "./detect.js";
import { readHarwellBoeing } from "./harwell-boeing.js";
import { readLiterals } from "./literal/literal.js";
import type { LoadedMatrix } from "./loaded.js";
import { readMatrixMarket } from "./matrix-market.js";
import { readCcs, readCoo } from "./na18/coo-and-ccs.js";
import { readOctave } from "./octave.js";
import { Origin } from "./origin.js";
import type { ReadOptions } from "./reading.js";
import { readSecular } from "./secular.js";
import { readTables } from "./table/table.js";
import { textLines } from "./text-lines.js";
import { readTridiagonalList } from "./tridiagonal-list.js";

type Reader<Result> = (cursor: Cursor, options: ReadOptions) => Result;

const ofOne =
  (read: Reader<LoadedMatrix>): Reader<Held[]> =>
  (cursor, options) =>
    onlyOne(() => read(cursor, options));

const READERS: Readonly<Record<TextFormat, Reader<Held[]>>> = {
  mtx: ofOne(readMatrixMarket),
  hbo: ofOne(readHarwellBoeing),
  tridiagonal: ofOne(readTridiagonalList),
  coo: ofOne(readCoo),
  ccs: ofOne(readCcs),
  secular: ofOne(readSecular),
  table: readTables,
  literal: readLiterals,
  octave: readOctave,
};

/** The formats that are bare numbers, each with the extensions that speak for it. */
const BARE: readonly (readonly [TextFormat, RegExp])[] = [
  ["tridiagonal", /\.dat(\.gz)?$/i],
  ["coo", /\.coo(\.gz)?$/i],
  ["ccs", /\.ccs(\.gz)?$/i],
  ["table", /\.[ct]sv(\.gz)?$/i],
];

/** Only a file of so few lines can be right in two formats. */
const FEW_LINES = 6;

function isSame({ matrix: a }: LoadedMatrix, { matrix: b }: LoadedMatrix): boolean {
  if (orderOf(a) !== orderOf(b)) return false;
  const other = toDense(b).re;
  return toDense(a).re.every((value, at) => value === other[at]);
}

/** Tries each bare format on a short file. Null if none fits. */
function readShort(cursor: Cursor, options: ReadOptions): LoadedMatrix | null {
  const lines = cursor.peek(FEW_LINES + 1);
  if (lines.length > FEW_LINES || (cursor.emptyRows.length > 0 && lines.every(({ raw }) => raw.includes("\t"))))
    return null;
  const fits = BARE.flatMap(([format, extension]) => {
    try {
      const loaded = readChosen(cursor, READERS[format](new Cursor(cursor.path, lines.values()), options), cursor.path);
      // A lone line of numbers is not the header of a matrix without entries.
      return format === "table" || lines.length > 1 ? [{ format, extension, loaded }] : [];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
  if (fits.every(({ loaded }) => isSame(loaded, fits[0].loaded))) return fits[0]?.loaded ?? null;
  const names = fits.map(({ format }) => format);
  return (
    fits.find(({ extension }) => extension.test(cursor.path))?.loaded ??
    cursor.fail(`it is one matrix as ${names.join(" and another as ")}. Pass --format ${names.join(" or --format ")}`)
  );
}

function inText(bytes: Bytes, format: TextFormat | undefined, options: ReadOptions): Held[] {
  const kind = foreignKind(bytes.head);
  if (kind) throw new InputError(`${bytes.path}: ${kind}`);
  const cursor = new Cursor(bytes.path, textLines(bytes));
  if (cursor.peek(1, true).length === 0) cursor.fail("the file is empty");
  const likeliest = format ?? likeliestFormat(cursor);
  const isInDoubt = !format && BARE.some(([bare]) => bare === likeliest) && !cursor.peek(1)[0]?.text.includes("=");
  const short = isInDoubt && readShort(cursor, options);
  return short ? onlyOne(() => short) : READERS[likeliest](cursor, options);
}

function inZip(bytes: Bytes, options: ReadOptions): Held[] {
  const [origin, archive] = [new Origin(bytes.path), openZip(bytes)];
  if (options.format ? options.format === "xlsx" : archive.has(WORKBOOK)) return readXlsx(origin, archive, options);
  if ([...archive.keys()].some((name) => name.endsWith(".npy"))) return readNpz(origin, archive, options);
  return origin.fail("it is a zip archive, but neither .npz nor .xlsx. Unpack it, or save the sheet as .xlsx or CSV");
}

function arraysIn(bytes: Bytes, options: ReadOptions): Held[] {
  const { head } = bytes;
  const format = options.format ?? (isNpy(head) ? "npy" : isMat(head) ? "mat" : isZip(head) ? "npz" : undefined);
  if (format === "npy") return onlyOne(() => readNpy(bytes, options));
  if (format === "mat") return readMat(bytes, options);
  return format === "npz" || format === "xlsx" ? inZip(bytes, options) : inText(bytes, format, options);
}

/**
 * Reads a Hermitian matrix, in the format that the file's content shows. It is dense or sparse as the format is. The path
 * FILE:NAME chooses one of several.
 */
export function readMatrixFile(path: string, options: ReadOptions = {}): LoadedMatrix {
  const { file, name } = splitName(path);
  return withBytes(file, (bytes) =>
    readChosen(new Origin(bytes.path), arraysIn(bytes, options), file === "-" ? STDIN : file, name),
  );
}
