/**
 * Brings together the lines that several records have for one case. Their order is arbitrary and they may not fit in
 * memory, so large records are first dealt into temporary files by a hash of the id, and joined a file at a time.
 */
import { appendFileSync, existsSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Completion } from "./completion.js";
import { GZIPPED_RECORD_FILE } from "./layout.js";
import { linesOf } from "./lines.js";
import { entriesOf, type RunRecord } from "./reader.js";
import type { CaseEntry, SkipEntry } from "./schema.js";
import { writingTo } from "./writer.js";

/** A cell for each target of each record, in their order. */
export type Row = readonly (CaseEntry | SkipEntry | undefined)[];

type Cell = { readonly column: number; readonly entry: CaseEntry | SkipEntry };

/** Of record text, in memory at once. */
const PART_BYTES = 1 << 23;

/** About how many times smaller gzip makes a record. */
const GZIP_RATIO = 20;

const textBytesOf = (path: string): number =>
  statSync(path).size * (path.endsWith(GZIPPED_RECORD_FILE) ? GZIP_RATIO : 1);

function partOf(id: string, parts: number): number {
  let hash = 0;
  for (let i = 0; i < id.length; i++) hash = Math.imul(hash ^ id.charCodeAt(i), 16777619);
  return (hash >>> 4) % parts;
}

function* cellsOf(records: readonly RunRecord[], progress: readonly Completion[]): Generator<Cell & { text: string }> {
  let first = 0;
  for (const [k, record] of records.entries()) {
    const labels = record.header.targets.map(({ label }) => label);
    for (const { entry, text } of entriesOf(record, progress[k])) {
      if (entry.kind !== "end") yield { column: first + labels.indexOf(entry.target), entry, text };
    }
    first += labels.length;
  }
}

function deal(cells: Iterable<Cell & { text: string }>, paths: readonly string[]): void {
  const held = paths.map(() => "");
  let size = 0;
  const flush = (): void => {
    for (const [part, text] of held.entries()) if (text) writingTo(tmpdir(), () => appendFileSync(paths[part], text));
    held.fill("");
    size = 0;
  };
  for (const { column, entry, text } of cells) {
    held[partOf(entry.id, paths.length)] += `{"column":${column},"entry":${text}}\n`;
    size += text.length;
    if (size > PART_BYTES) flush();
  }
  flush();
}

function* dealtTo(path: string): Generator<Cell> {
  for (const line of existsSync(path) ? linesOf(path) : []) if (line) yield JSON.parse(line);
}

/** Calls `visit` once for each id, in no particular order. Returns how far each run got. */
export function joinCases(
  records: readonly RunRecord[],
  visit: (row: Row) => void,
  partBytes: number = PART_BYTES,
): Completion[] {
  const columns = records.flatMap(({ header }) => header.targets);
  const visitAll = (cells: Iterable<Cell>): void => {
    const rows = new Map<string, Row[number][]>();
    for (const { column, entry } of cells) {
      const row = rows.get(entry.id) ?? columns.map(() => undefined);
      row[column] = entry;
      rows.set(entry.id, row);
    }
    for (const row of rows.values()) visit(row);
  };

  const progress = records.map(({ header }) => new Completion(header.cases));
  const parts = Math.ceil(records.reduce((bytes, { path }) => bytes + textBytesOf(path), 0) / partBytes);
  if (parts <= 1) {
    visitAll(cellsOf(records, progress));
    return progress;
  }
  const scratch = writingTo(tmpdir(), () => mkdtempSync(join(tmpdir(), "eigencheck-")));
  try {
    const paths = Array.from({ length: parts }, (_, part) => join(scratch, `${part}`));
    deal(cellsOf(records, progress), paths);
    for (const path of paths) visitAll(dealtTo(path));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  return progress;
}
