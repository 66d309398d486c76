import { withCursor } from "./cursor.js";
import type { LoadedMatrix } from "./hermitian.js";
import { readMatrixMarket } from "./matrix-market.js";
import { readTridiagonalList } from "./tridiagonal-list.js";

/** Reads a matrix in the format that its first line shows. */
export function readMatrixFile(path: string): LoadedMatrix {
  return withCursor(path, (cursor) =>
    (/^\d+$/.test(cursor.peek()?.join(" ") ?? "") ? readTridiagonalList : readMatrixMarket)(cursor),
  );
}
