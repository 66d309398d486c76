/** STCollection's format for a tridiagonal matrix: the order n, then n rows of i, dᵢ and eᵢ. The last eᵢ is not used. */
import { MAX_ORDER, zeros } from "../../src/core/matrix.js";
import { type Cursor, quoted } from "./cursor.js";
import type { LoadedMatrix } from "./hermitian.js";

export function readTridiagonalList(cursor: Cursor): LoadedMatrix {
  const n = cursor.whole(cursor.line() ?? "");
  if (n > MAX_ORDER) cursor.fail(`the order is ${n} and the largest is ${MAX_ORDER}`);
  const matrix = zeros(n, n, false);
  for (let i = 0; i < n; i++) {
    const fields = cursor.fields() ?? cursor.fail(`the file ends after ${i} of its ${n} rows`);
    const isComplete = fields.length === 3 || (fields.length === 2 && i === n - 1);
    if (!isComplete) cursor.fail(`expected a row's number and two entries, not ${quoted(fields.join(" "))}`);
    if (cursor.whole(fields[0]) !== i + 1) cursor.fail(`expected row ${i + 1}, not ${fields[0]}`);
    matrix.re[i + i * n] = cursor.real(fields[1]);
    if (i < n - 1) matrix.re[i + 1 + i * n] = matrix.re[i + (i + 1) * n] = cursor.real(fields[2]);
  }
  if (cursor.fields()) cursor.fail(`more rows than the ${n} that the first line gives`);
  return { matrix };
}
