/** STCollection's format for a tridiagonal matrix: the order n, then n rows of i, dᵢ and eᵢ. The last eᵢ is not used. */
import { type Cursor, quoted } from "./cursor.js";
import { EntryList } from "./entry-list.js";
import type { LoadedMatrix } from "./loaded.js";
import type { ReadOptions } from "./reading.js";

export function readTridiagonalList(cursor: Cursor, options: ReadOptions): LoadedMatrix {
  const n = cursor.whole(cursor.content()?.text ?? "");
  const list = new EntryList(cursor, { rows: n, columns: n, entries: n }, options);
  for (let i = 0; i < n; i++) {
    const fields = cursor.fields() ?? cursor.fail(`the file ends after ${i} of its ${n} rows`);
    const isComplete = fields.length === 3 || (fields.length === 2 && i === n - 1);
    if (!isComplete) cursor.fail(`expected a row's number and two entries, not ${quoted(fields.join(" "))}`);
    if (cursor.whole(fields[0]) !== i + 1) cursor.fail(`expected row ${i + 1}, not ${fields[0]}`);
    list.add(i, i, cursor.real(fields[1]));
    if (i < n - 1) list.add(i + 1, i, cursor.real(fields[2]));
  }
  if (cursor.fields()) cursor.fail(`more rows than the ${n} that the first line gives`);
  return list.finish("symmetric");
}
