import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readMatrixFile } from "../../matrices/formats/read.ts";
import { InputError } from "../../src/core/errors.ts";
import { toDense } from "../../src/core/sparse.ts";
import { scratch } from "../support/cli.js";
import { COMPLEX_BINARY, COMPLEX_TEXT, hermitian, REAL_BINARY, REAL_TEXT } from "../support/pasted-writers.js";

/** For a longer search. */
const EFFORT = Number(process.env.EIGENCHECK_EFFORT ?? 1);
const path = join(scratch(), "matrix");

function read(content) {
  writeFileSync(path, content);
  const { matrix, notes } = readMatrixFile(path, { dense: true });
  const { rows: n, re, im } = toDense(matrix);
  const rows = Array.from({ length: n }, (_, i) =>
    Array.from({ length: n }, (_, j) => [re[i + j * n] + 0, (im?.[i + j * n] ?? 0) + 0]),
  );
  return { rows, notes };
}

const number = fc.oneof(
  fc.constant(0),
  fc.integer({ min: -9, max: 9 }),
  fc.double({ min: -1e300, max: 1e300, noNaN: true }),
);

const matrices = (isComplex) =>
  fc
    .integer({ min: 2, max: 7 })
    .chain((n) =>
      fc.array(fc.tuple(number, isComplex ? number : fc.constant(0)), { minLength: n * n, maxLength: n * n }),
    )
    .map((list, n = Math.sqrt(list.length)) => hermitian(n, (i, j) => list[i + j * n]));

const PIECES = [
  "",
  "",
  "",
  "\n",
  " ",
  ",",
  ";",
  "-",
  ".",
  "e",
  "0",
  "7",
  "x",
  "i",
  "*",
  "/",
  '"',
  "'",
  "[",
  "]",
  "(",
  ")",
  "{",
  "}",
  "=",
  ":",
  "\t",
  "...",
];

/** Some bytes replaced by others, some repeated, or the end cut off. */
const damaged = (sample, pieces, first) =>
  fc
    .tuple(
      fc.integer({ min: first, max: sample.length }),
      fc.oneof(fc.nat(1), fc.nat(8), fc.integer({ min: -40, max: 60 }), fc.constant(1e6)),
      pieces,
    )
    .map(([at, cut, piece]) =>
      Buffer.concat([sample.subarray(0, at), Buffer.from(piece), sample.subarray(Math.max(at + cut, 0))]),
    );

function readOrRefuse(content, place) {
  try {
    return read(content);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message.replace(path, "")).toMatch(place);
    return {};
  }
}

/** Its entries differ, and no label or size looks like one. */
const sampleOf = (isComplex) =>
  hermitian(4, (i, j) => [
    (i + j === 3 ? -1 : 1) * (13.125 + 8 * i + 32 * j),
    isComplex ? 201.375 + 4 * i + 16 * j : 0,
  ]);

const sizesIn = (rows) => new Set(rows.flat(2).filter(Boolean).map(Math.abs));

const DIGITS = String.raw`(?:\d+\.?\d*|\.\d+)(?:(?:e|\*\^)[+-]?\d+|(?<=\.\d*)-\d{3}(?![\d.]))?`;
const NUMBER = new RegExp(String.raw`(?:0x[\da-f.]+(?:p[+-]?\d+)?|${DIGITS})(?:(?:\/\/| *\/ *)-?${DIGITS})?`, "g");

function sizeOf(word) {
  const [, whole, fraction = "", power = 0] = /^0x([\da-f]*)\.?([\da-f]*)(?:p(.*))?/.exec(word) ?? [];
  if (whole === undefined) return Math.abs(word.replace(/\*\^|(?<=[\d.])(?=-)/, "e"));
  return Number.parseInt(whole + fraction, 16) * 2 ** (power - 4 * fraction.length);
}

/** The sizes of the numbers that a reader sees who knows no format, but for a line with a factor. */
function sizesSpelled(text) {
  const [, factor] = /^\s*(\S+?) *\*\s*$/m.exec(text) ?? [];
  return (text.replace(/(?<=\d)f(?:64)?|(?<![\d.])\/\/.*|(?<=\d)\/\/(?!\d).*/g, "").match(NUMBER) ?? []).map((word) => {
    const [top, bottom = 1] = word.split(/\/+/).map(sizeOf);
    return (top / bottom) * (Number(factor) || 1);
  });
}

/** No entry is made up, and of the sample's that still stand in the text one at most is left out, with a note. */
function spells(text, { rows, notes }, sample) {
  const isAmong =
    (list, slack = 0) =>
    (size) =>
      [...list].some((other) => Math.abs(other - size) <= 1e-14 * size + slack);
  const found = sizesIn(rows);
  // Digits may be in groups, and a comma may be a decimal mark.
  const readings = [
    text,
    text.replaceAll("'", ""),
    text.replace(/[ ,](?=\d{3}\b)/g, ""),
    text.replace(/ (?=\d{3}\b)/g, ""),
    text.replaceAll(",", "."),
    text.replace(/(?<=\s\d{1,3}),(?=\d{3}\.)/g, ""),
  ];
  // Of two mirror images that agree to 64 ulp of binary32, one is kept.
  const isKept = isAmong(found, 2 ** -17 * Math.max(...found));
  const isSaid = (size) => notes.some((note) => note.includes(size) || note.includes("The text around it"));
  return readings.map(sizesSpelled).some((spelled) => {
    const leftOut = [...sizesIn(sample)].filter((size) => isAmong(spelled)(size) && !isKept(size));
    return [...found].every(isAmong(spelled)) && leftOut.length <= 1 && leftOut.every(isSaid);
  });
}

describe.each([
  ...Object.entries(REAL_TEXT).map(([form, write]) => ({ form, write, isText: true })),
  ...Object.entries(COMPLEX_TEXT).map(([form, write]) => ({ form, write, isText: true, isComplex: true })),
  ...Object.entries(REAL_BINARY).map(([form, write]) => ({ form, write })),
  ...Object.entries(COMPLEX_BINARY).map(([form, write]) => ({ form, write, isComplex: true })),
])("$form", ({ write, isText, isComplex }) => {
  test("reads back to the same bits", () => {
    const property = fc.property(matrices(isComplex), (rows) => {
      expect(read(write(rows)).rows).toEqual(rows);
    });
    fc.assert(property, { numRuns: 25 * EFFORT });
  });

  test("when damaged is the same matrix, one that it spells, or refused with its place", () => {
    const sample = sampleOf(isComplex);
    const pieces = isText ? fc.constantFrom(...PIECES) : fc.uint8Array({ maxLength: 2 });
    const property = fc.property(
      damaged(Buffer.from(write(sample)), pieces, isText ? 0 : "MATLAB 5.0".length),
      (content) => {
        const { rows, notes } = readOrRefuse(content, isText ? /^:\d+: .+$|^: it holds .+$/ : /^:.+$/);
        if (!rows || JSON.stringify(rows) === JSON.stringify(sample)) return;
        // The binary formats have checksums.
        expect(
          isText && spells(`${content}`, { rows, notes }, sample),
          `${content}\nwas read as ${JSON.stringify(rows)}`,
        ).toBe(true);
      },
    );
    fc.assert(property, { numRuns: 100 * EFFORT });
  });
});
