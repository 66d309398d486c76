import { closeSync, mkdirSync, openSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Matrix } from "../../src/core/matrix.js";
import { onFile } from "./bytes.js";

/** The shortest decimal that reads back to the same binary64 number. */
const exactly = (x: number): string => (Object.is(x, -0) ? "-0" : String(x));

/** Writes the array format: the lower triangle of a Hermitian matrix, or all of a general one. It keeps every bit. */
export function writeMatrixMarket(
  path: string,
  matrix: Matrix,
  comments: readonly string[],
  isGeneral: boolean = false,
): void {
  const { rows, columns, re, im } = matrix;
  const symmetry = isGeneral ? "general" : im ? "hermitian" : "symmetric";
  const banner = `%%MatrixMarket matrix array ${im ? "complex" : "real"} ${symmetry}`;
  onFile(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    const descriptor = openSync(path, "w");
    const write = (lines: readonly string[]): void => writeFileSync(descriptor, `${lines.join("\n")}\n`);
    try {
      write([banner, ...comments.map((comment) => `% ${comment}`), `${rows} ${columns}`]);
      for (let j = 0; j < columns; j++) {
        const first = j * rows + (isGeneral ? 0 : j);
        const column = re.subarray(first, (j + 1) * rows);
        write(Array.from(column, (value, k) => (im ? `${exactly(value)} ${exactly(im[first + k])}` : exactly(value))));
      }
    } finally {
      closeSync(descriptor);
    }
  });
}
