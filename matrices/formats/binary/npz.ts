/** NumPy's .npz: a zip archive of .npy files. SciPy saves a sparse matrix as one, with an array for each of its parts. */
import { bytesOf } from "../bytes.js";
import { type Held, onlyOne } from "../choice.js";
import { EntryList } from "../entry-list.js";
import type { LoadedMatrix } from "../loaded.js";
import { counted, Origin, quoted } from "../origin.js";
import type { ReadOptions } from "../reading.js";
import { type Elements, eachCompressed } from "./elements.js";
import { type NpyHeader, type NpyNumbers, npyHeader, npyType, readNpy } from "./npy.js";
import type { Archive } from "./zip.js";

function member(origin: Origin, archive: Archive, name: string): NpyHeader & { data: Buffer } {
  const whole = archive.get(`${name}.npy`)?.() ?? origin.fail(`the sparse matrix has no array "${name}"`);
  const header = npyHeader(origin, whole);
  return { ...header, data: whole.subarray(header.start) };
}

/** In the order of C, the last index fastest. */
function numbersOf(origin: Origin, archive: Archive, name: string): NpyNumbers & { shape: readonly number[] } {
  const { type, shape, byColumns, data } = member(origin, archive, name);
  const { re, im } = npyType(origin, type).numbersIn(data);
  if (re.length !== shape.reduce((count, size) => count * size, 1))
    origin.fail(`the array "${name}" does not fill its shape`);
  const byRows = (part: Elements): Elements => ({
    length: part.length,
    at(k) {
      let [rest, place] = [k, 0];
      for (const size of shape.toReversed()) [rest, place] = [Math.floor(rest / size), place * size + (rest % size)];
      return part.at(place);
    },
  });
  return byColumns ? { shape, re: byRows(re), im: im && byRows(im) } : { shape, re, im };
}

function readSparse(origin: Origin, archive: Archive, options: ReadOptions): LoadedMatrix {
  const array = (name: string): Elements => numbersOf(origin, archive, name).re;
  const format = member(origin, archive, "format").data.toString("latin1").replaceAll("\0", "");
  const [size, { re, im, shape }] = [array("shape"), numbersOf(origin, archive, "data")];
  if (size.length !== 2) origin.fail(`not a matrix: the array has ${counted(size.length, "dimension")}`);
  const [n, columns] = [size.at(0), size.at(1)].map((value) => origin.whole(`${value}`));
  const list = new EntryList(
    origin,
    { rows: n, columns, entries: Math.min(re.length, n * n) },
    options,
    im !== undefined,
  );
  const add = (i: number, j: number, k: number): void => list.addChecked(i, j, re.at(k), im?.at(k) ?? 0);
  const requireLength = (indices: Elements, due: number): Elements =>
    indices.length === due ? indices : origin.fail(`there are ${indices.length} indices where ${due} are due`);
  if (format === "coo" && archive.has("coords.npy")) {
    const both = requireLength(array("coords"), 2 * re.length);
    for (let k = 0; k < re.length; k++) add(both.at(k), both.at(re.length + k), k);
  } else if (format === "coo") {
    const [rows, others] = ["row", "col"].map((name) => requireLength(array(name), re.length));
    for (let k = 0; k < re.length; k++) add(rows.at(k), others.at(k), k);
  } else if (format === "dia") {
    const offsets = requireLength(array("offsets"), shape[0]);
    for (let k = 0; k < re.length; k++) {
      const j = k % shape[1];
      const i = j - offsets.at(Math.floor(k / shape[1]));
      if (i >= 0 && i < n && j < n) add(i, j, k);
    }
  } else if (/^(?:csr|csc|bsr)$/.test(format)) {
    const [count, height = 1, width = 1] = shape;
    const indices = requireLength(array("indices"), count);
    eachCompressed(origin, array("indptr"), n / height, count, (line, block) => {
      for (let k = 0; k < height * width; k++) {
        const [i, j] = [line * height + Math.floor(k / width), indices.at(block) * width + (k % width)];
        add(format === "csc" ? j : i, format === "csc" ? i : j, block * height * width + k);
      }
    });
  } else origin.fail(`the sparse format is ${quoted(format)}. Save the matrix as csr, csc, coo, bsr or dia`);
  list.sumRepeats();
  return list.finish("general");
}

export function readNpz(origin: Origin, archive: Archive, options: ReadOptions): Held[] {
  if (["format", "shape", "data"].every((name) => archive.has(`${name}.npy`)))
    return onlyOne(() => readSparse(origin, archive, options));
  return [...archive].flatMap(([file, unpack]) => {
    if (!file.endsWith(".npy")) return [];
    const name = file.slice(0, -".npy".length);
    const path = `${origin.path}:${name}`;
    const { shape } = npyHeader(new Origin(path), unpack());
    const [rows = 1, columns = 1] = shape;
    const isAside = shape.length !== 2 || rows !== columns || rows < 2;
    return [{ name, rows, columns, isAside, read: () => readNpy(bytesOf(path, unpack()), options) }];
  });
}
