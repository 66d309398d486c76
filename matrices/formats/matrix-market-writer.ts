import { closeSync, mkdirSync, openSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { entry, type Matrix } from "../../src/core/matrix.js";
import { onFile } from "./text-lines.js";

/** The shortest decimal that reads back to the same binary64 number. */
const exactly = (x: number): string => (Object.is(x, -0) ? "-0" : String(x));

/** Writes the lower triangle of a Hermitian matrix in the array format. It reads back to the same bits. */
export function writeMatrixMarket(path: string, matrix: Matrix, comments: readonly string[]): void {
  const n = matrix.rows;
  const banner = `%%MatrixMarket matrix array ${matrix.im ? "complex hermitian" : "real symmetric"}`;
  onFile(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    const descriptor = openSync(path, "w");
    const write = (lines: readonly string[]): void => writeFileSync(descriptor, `${lines.join("\n")}\n`);
    try {
      write([banner, ...comments.map((comment) => `% ${comment}`), `${n} ${n}`]);
      for (let j = 0; j < n; j++) {
        const column = Array.from({ length: n - j }, (_, k) => entry(matrix, j + k, j));
        write(column.map(({ re, im }) => (matrix.im ? `${exactly(re)} ${exactly(im)}` : exactly(re))));
      }
    } finally {
      closeSync(descriptor);
    }
  });
}
