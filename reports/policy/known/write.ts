/** Writes the entries that accept the failures of a run. */
import { Groups } from "../../counting/groups.js";
import { type Example, Score } from "../../counting/score.js";
import { Completion } from "../../record/completion.js";
import { RecordError } from "../../record/layout.js";
import { entriesOf, type RunRecord } from "../../record/reader.js";
import { errorOf, formatResult, isFailure } from "../../record/results.js";
import { csvLines } from "../../text/csv-lines.js";
import { formatNumbers } from "../../text/numbers.js";
import { DRIFT } from "../change.js";
import { suitesAfter } from "../newly-tested.js";
import { asCell, checkOf, KnownFailures, suitesLine } from "./match.js";
import { COLUMNS, type Column, type KnownFile } from "./read.js";

interface Group {
  readonly score: Score;
  readonly orders: Set<number>;
}

/** The failures that `known` does not accept, by target, routine, matrix and check. */
function groupsIn(record: RunRecord, known: KnownFailures): Group[] {
  const [groups, completion] = [new Groups<Group>(), new Completion(record.header.cases)];
  for (const { entry } of entriesOf(record, completion)) {
    if (entry.kind !== "case") continue;
    for (const example of entry.results.filter(isFailure).map((result) => ({ entry, result }))) {
      if (known.find(example)?.accepted) continue;
      const key = [entry.target, entry.routine, entry.matrix, checkOf(example)];
      const group = groups.at(key, () => ({ score: new Score(), orders: new Set() }));
      group.score.add(example);
      group.orders.add(entry.order);
    }
  }
  completion.require(`the run in ${record.folder}`);
  return groups.sorted();
}

/** Room for drift, rounded up to two digits. */
function ceilingOver(ratio: number): number {
  const [mantissa, exponent] = (DRIFT * ratio).toExponential().split("e").map(Number);
  return Number(`${Math.ceil(10 * mantissa)}e${exponent - 1}`);
}

/** A * stands for what the reader would take for something else: a comment, a spreadsheet's apostrophe, or its 9.0 for 9. */
const patternOf = (text: string): string => asCell(text).replace(/^#|^'(?=[=+\-@\t＝＋－＠])|(?<=^\d+[.,]0*)0$/, "*");

function rowOf(worst: Example, { orders }: Group, { header }: RunRecord): Record<Column, string> {
  const { entry, result } = worst;
  const [ceiling, error] = [ceilingOver(result.ratio), errorOf(worst)];
  const seen = `Not yet explained. Seen on ${header.started.slice(0, 10)} at n = ${formatNumbers(orders)}`;
  return {
    target: header.targets.length > 1 ? patternOf(entry.target) : "",
    routine: entry.routine,
    matrix: patternOf(`${entry.matrix}`),
    case: "",
    check: patternOf(checkOf(worst)),
    ceiling: error?.outcome ?? (ceiling < 1e6 ? `${ceiling}` : ceiling.toExponential()),
    reason: error ? seen : `${seen}, up to ${formatResult(result)}`,
  };
}

const NEW_FILE: KnownFile = { entries: [], text: `${COLUMNS.join(",")}\n`, delimiter: ",", headings: COLUMNS };

/** A file that exists keeps every line, and gains the entries and suites that it lacks. Undefined if that is nothing. */
export function acceptingText(
  record: RunRecord,
  path: string,
  file: KnownFile = NEW_FILE,
): { text: string; added: number } | undefined {
  const rows = groupsIn(record, new KnownFailures(file.entries)).flatMap((group): Record<string, string>[] =>
    group.score.worst ? [rowOf(group.score.worst, group, record)] : [],
  );
  const { header } = record;
  const suites = file === NEW_FILE ? (header.release?.suites ?? []) : suitesAfter(file.suites, header);
  if (rows.length + suites.length === 0 && file !== NEW_FILE) return undefined;
  if (rows.length > 0 && header.targets.length > 1 && !file.headings.includes("target"))
    throw new RecordError(`${path}: the run has several targets. Add a column "target" to the file`);
  const added = csvLines(
    rows.map((row) => file.headings.map((heading) => row[heading] ?? "")),
    file.delimiter,
  );
  const ending = file.text.includes("\r\n") ? "\r\n" : "\n";
  const more = [added, suites.length > 0 && suitesLine(suites)].filter(Boolean).map((lines) => `${lines}\n`);
  const text = `${file.text.replace(/\cZ?\s*$/, "")}${ending}${more.join("").replaceAll("\n", ending)}`;
  // Without the mark, Excel takes UTF-8 for the local code page.
  return { text: /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text, added: rows.length };
}
