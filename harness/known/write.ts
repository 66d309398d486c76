/** Writes the entries that accept the failures of a run. */
import { existsSync, renameSync, writeFileSync } from "node:fs";
import { onFile } from "../../matrices/formats/bytes.js";
import { csvLines } from "../../reports/csv.js";
import { DRIFT } from "../../reports/policy/change.js";
import { checkOf, KnownFailures } from "../../reports/policy/known.js";
import { Completion } from "../../reports/record/completion.js";
import { isFailure } from "../../reports/record/outcomes.js";
import { entriesOf, type RunRecord } from "../../reports/record/reader.js";
import { Groups } from "../../reports/tally/groups.js";
import { type Example, Score } from "../../reports/tally/score.js";
import { formatNumbers, formatResult } from "../../reports/wording.js";
import { InputError } from "../../src/core/errors.js";
import { COLUMNS, type Column, type KnownFile, readKnownFile } from "./read.js";

interface Kind {
  readonly score: Score;
  readonly orders: Set<number>;
}

/** The failures that `known` does not accept, by target, routine, matrix and check. */
function kindsIn(record: RunRecord, known: KnownFailures): Kind[] {
  const [kinds, completion] = [new Groups<Kind>(), new Completion(record.header.cases)];
  for (const { entry } of entriesOf(record)) {
    completion.add(entry);
    if (entry.kind !== "case") continue;
    for (const example of entry.results.filter(isFailure).map((result) => ({ entry, result }))) {
      if (known.find(example)?.accepted) continue;
      const key = [entry.target, entry.routine, entry.matrix, checkOf(example)];
      const kind = kinds.at(key, () => ({ score: new Score(), orders: new Set() }));
      kind.score.add(example);
      kind.orders.add(entry.order);
    }
  }
  completion.require(`the run in ${record.folder}`);
  return kinds.sorted();
}

/** Room for drift, rounded up to two digits. */
function ceilingOver(ratio: number): number {
  const [mantissa, exponent] = (DRIFT * ratio).toExponential().split("e").map(Number);
  return Number(`${Math.ceil(10 * mantissa)}e${exponent - 1}`);
}

function rowOf(worst: Example, { orders }: Kind, { header }: RunRecord): Record<Column, string> {
  const { entry, result } = worst;
  const ceiling = ceilingOver(result.ratio);
  const seen = `Not yet explained. Seen on ${header.started.slice(0, 10)} at n = ${formatNumbers(orders)}`;
  return {
    target: header.targets.length > 1 ? entry.target : "",
    routine: entry.routine,
    matrix: `${entry.matrix}`,
    case: "",
    check: checkOf(worst),
    ceiling: entry.failure?.outcome ?? (ceiling < 1e6 ? `${ceiling}` : ceiling.toExponential()),
    reason: entry.failure ? seen : `${seen}, up to ${formatResult(result)}`,
  };
}

const NEW_FILE: KnownFile = { entries: [], text: `${COLUMNS.join(",")}\n`, delimiter: ",", headings: COLUMNS };

/** A file that exists keeps every line, and gains entries for what it does not yet accept. Returns how many. */
export function writeKnownFile(record: RunRecord, path: string, note: (text: string) => void): number {
  const file = existsSync(path) ? readKnownFile(path, note) : NEW_FILE;
  const rows = kindsIn(record, new KnownFailures(file.entries)).flatMap((kind): Record<string, string>[] =>
    kind.score.worst ? [rowOf(kind.score.worst, kind, record)] : [],
  );
  if (rows.length === 0 && file !== NEW_FILE) return 0;
  if (record.header.targets.length > 1 && !file.headings.includes("target"))
    throw new InputError(`${path}: the run has several targets. Add a column "target" to the file`);
  const added = csvLines(
    rows.map((row) => file.headings.map((heading) => row[heading] ?? "")),
    file.delimiter,
  );
  const ending = file.text.includes("\r\n") ? "\r\n" : "\n";
  const text = `${file.text.replace(/\cZ?\s*$/, "")}${ending}${added && `${added}\n`.replaceAll("\n", ending)}`;
  onFile(path, () => {
    // Without the mark, Excel takes UTF-8 for the local code page.
    writeFileSync(`${path}.partial`, /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text);
    renameSync(`${path}.partial`, path);
  });
  return rows.length;
}
