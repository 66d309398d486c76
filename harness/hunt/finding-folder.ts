/** Writes one finding: its matrix, a report that is ready to file, and a reproducer. */
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { writeMatrixMarket } from "../../matrices/formats/matrix-market-writer.js";
import { type FindingReport, renderFinding } from "../../reports/hunt.js";
import { replayCommand } from "../../reports/record/replay-command.js";
import { formatResult } from "../../reports/record/results.js";
import { writeFiles } from "../../reports/record/writer.js";
import { tableLines } from "../../reports/text/table.js";
import { entry as entryAt, type Matrix } from "../../src/core/matrix.js";
import { PRECISIONS, type PrecisionLetter } from "../../src/core/precision.js";
import { callComment } from "../cases/file-call.js";
import { hashOfMatrix } from "../cases/hash.js";
import { describeCall } from "../catalogue/describe-call.js";
import { given, type Problem } from "../catalogue/problem.js";
import { isLapacks } from "../catalogue/routines.js";
import { CHECKS, type CheckName } from "../checks/definitions.js";
import { dueValues } from "../checks/due-values.js";
import { extendedSpectrum } from "../checks/extended.js";
import { spectrumOfProblem } from "../checks/problem-spectrum.js";
import { VERSION } from "../package.js";
import { thisPlatform } from "../runner/header.js";
import type { Seen } from "./climb.js";
import type { Confirmation, Witnesses } from "./confirm.js";
import { shortestText } from "./number-text.js";
import { type Exhibit, reproducerFor } from "./reproducer/reproducer.js";
import { MATRIX_FILE, type Trial } from "./trial.js";

/** Orders up to which numbers are printed in the report, and eigenvalues found with 200 bits. */
const LARGEST_SHOWN = 10;
const LARGEST_EXTENDED = 30;

function matrixLines(matrix: Matrix, precision: PrecisionLetter): string[] {
  const text = (i: number, j: number): string => {
    const { re, im } = entryAt(matrix, i, j);
    return `${shortestText(re, precision)}${im ? `${im > 0 ? "+" : ""}${shortestText(im, precision)}i` : ""}`;
  };
  const indices = matrix.rows <= LARGEST_SHOWN ? [...Array(matrix.rows).keys()] : [];
  const [headings, ...rows] = indices.map((i) => ["", ...indices.map((j) => text(i, j))]);
  return headings ? tableLines({ headings, rows }) : [];
}

function callSentence(routine: string, problem: Problem): string {
  const { order, vectors, triangle, basis, byBlock, routine: family } = problem;
  const options = [
    `N=${order}`,
    vectors && (basis ? "COMPZ=V" : "vectors wanted"),
    triangle && `UPLO=${triangle[0].toUpperCase()}`,
    byBlock && "ORDER=B",
    describeCall(problem),
  ];
  return `${isLapacks(family) ? routine.toUpperCase() : routine} is called with ${options.filter(Boolean).join(", ")}.`;
}

function expectedAndGot({
  entry,
  symptom,
  solution,
  due,
  thresh,
  problem,
}: Exhibit): Pick<FindingReport, "expected" | "got"> {
  const values = (list: Float64Array | undefined): string[] =>
    list && list.length <= LARGEST_SHOWN
      ? [
          `Eigenvalues: ${Array.from(list, (x) => shortestText(PRECISIONS[problem.precision].round(x), problem.precision)).join(", ") || "none"}`,
        ]
      : [];
  if (entry.failure) {
    const { cause, detail } = entry.failure;
    return { expected: ["An answer, and no error", ...values(due)], got: [[cause, detail].filter(Boolean).join("; ")] };
  }
  const { formula, question } = CHECKS[symptom.result.check as CheckName];
  const supports = symptom.result.check === "support" ? solution?.supports?.slice(0, LARGEST_SHOWN) : undefined;
  return {
    expected: [`${question} Then the ratio is below ${thresh}. It is ${formula}`, ...values(due)],
    got: [
      `No error, and a ratio of ${formatResult(symptom.result)}`,
      ...values(solution?.values),
      ...(supports ? [`ISUPPZ: ${supports.map(([start, end]) => `${start + 1} to ${end}`).join(", ")}`] : []),
    ],
  };
}

/** Its name ends in a hash of the case, so that a later hunt into the same place adds to what is there. */
function folderName({ matrix }: Trial, { entry, symptom }: Pick<Exhibit, "entry" | "symptom">): string {
  const words =
    symptom.kind
      .toLowerCase()
      .replace("info>0", "info")
      .match(/[a-z\d]+/g) ?? [];
  const hash = createHash("sha256")
    .update(entry.id + hashOfMatrix(matrix))
    .digest("hex");
  return [entry.routine, ...words.slice(0, 6).map((word) => word.slice(0, 16)), hash.slice(0, 6)].join("-");
}

function writeMatrix(folder: string, { matrix, call, precision }: Trial): void {
  writeMatrixMarket(join(folder, MATRIX_FILE), matrix, [callComment(call, precision)]);
}

/** For a failure that there was no time to confirm: the matrix and its call, from which a run or a hunt can go on. */
export function writeUnconfirmed(out: string, { trial, observation }: Seen): string {
  const name = folderName(trial, { entry: given(observation, "entry"), symptom: given(observation, "symptom") });
  const folder = join(out, name);
  writeFiles(folder, {});
  writeMatrix(folder, trial);
  return folder;
}

export async function writeFinding(
  out: string,
  trial: Trial,
  { observation, identity, opinions }: Confirmation,
  { target, thresh, tick }: Witnesses,
): Promise<{ folder: string; isNew: boolean }> {
  const [entry, symptom, problem] = [
    given(observation, "entry"),
    given(observation, "symptom"),
    given(observation, "problem"),
  ];
  const { solution } = observation;
  const hasSpectrum = Boolean(problem.matrix ?? problem.tridiagonal);
  const spectrum = hasSpectrum
    ? problem.order <= LARGEST_EXTENDED
      ? extendedSpectrum(problem, tick)
      : spectrumOfProblem(problem)
    : undefined;
  const returned = solution?.values?.toSorted() ?? new Float64Array(problem.order + 1);
  const due = spectrum && dueValues(returned, spectrum, problem.range, PRECISIONS[problem.precision]);
  const exhibit: Exhibit = {
    entry,
    symptom,
    problem,
    solution,
    due,
    radius: spectrum?.radius ?? 0,
    thresh,
    identity,
    spec: target.spec,
  };

  const folder = join(out, folderName(trial, exhibit));
  const isNew = !existsSync(folder);
  const reproducer = await reproducerFor(exhibit, folder);
  const { cpu, arch, os } = thisPlatform();
  const replay = replayCommand(
    { targets: [{ label: target.label, spec: target.text }], options: { thresh } },
    { id: entry.id, target: target.label },
  );
  const doubt = opinions.every(({ confirms }) => confirms) ? "" : "Not confirmed: ";
  const report = renderFinding({
    title: `${doubt}${entry.routine}: ${entry.failure?.cause ?? symptom.kind} on a matrix of order ${problem.order}`,
    platform: {
      Library: `${identity.description}, version ${identity.version}`,
      ...Object.fromEntries(
        Object.entries(identity.details).filter(([name, value]) => !(name.endsWith("_THREADS") && value === "1")),
      ),
      CPU: `${cpu} (${arch})`,
      OS: os,
      "Found by": `eigencheck ${VERSION}`,
    },
    call: callSentence(entry.routine, problem),
    matrix: matrixLines(trial.matrix, trial.precision),
    ...expectedAndGot(exhibit),
    opinions,
    commands: [...(reproducer ? [reproducer] : []), { lead: "With eigencheck, in this folder:", lines: [replay] }],
  });
  writeFiles(folder, { "report.md": report, ...reproducer?.files });
  writeMatrix(folder, trial);
  return { folder, isNew };
}
