/** Writes one finding: its matrix, a report that is ready to file, and a reproducer. */

import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { writeMatrixMarket } from "../../matrices/formats/matrix-market-writer.js";
import { secularText } from "../../matrices/formats/secular.js";
import { type ReproducerTrial, renderFinding } from "../../reports/hunt.js";
import { replayCommand } from "../../reports/record/replay-command.js";
import { titleOfTarget } from "../../reports/record/target-title.js";
import { writeFiles } from "../../reports/record/writer.js";
import { shellWord } from "../../reports/text/plain-text.js";
import { tableLines } from "../../reports/text/table.js";
import { entry as entryAt, type Matrix } from "../../src/core/matrix.js";
import type { PrecisionLetter } from "../../src/core/precision.js";
import { updateIn } from "../../src/core/rank-one.js";
import { thisPlatform, VERSION } from "../installation.js";
import type { JudgedCase } from "../judge/case.js";
import { CHAIN_LAYOUT } from "../kinds/dmrg/chain-matrix.js";
import type { FortranProblem, Options } from "../kinds/fortran/options.js";
import { hasArgument } from "../kinds/fortran/row.js";
import { isLapacks, kindOf, ROUTINES } from "../kinds/index.js";
import type { Problem } from "../kinds/problem.js";
import { callComment, MASS_FILE } from "../plan/file-call.js";
import { hashed, hashOfFile } from "../plan/hash.js";
import { timedOrder } from "../plan/job.js";
import type { TargetChoice } from "../targets/spec.js";
import type { Confirmation } from "./confirm.js";
import { isChain } from "./edit.js";
import { expectedAndGot, LARGEST_SHOWN } from "./expected-and-got.js";
import { shortestText } from "./number-text.js";
import { commandLines, reproducerFor } from "./reproducer/index.js";
import { tryReproducer } from "./reproducer/try.js";
import { confirmingSeconds, type Search } from "./search.js";
import { type Failed, sourceOfTrial, type Trial } from "./trial.js";

function matrixLines(matrix: Matrix, precision: PrecisionLetter): string[] {
  const text = (i: number, j: number): string => {
    const { re, im } = entryAt(matrix, i, j);
    return `${shortestText(re, precision)}${im ? `${im > 0 ? "+" : ""}${shortestText(im, precision)}i` : ""}`;
  };
  const indices = matrix.rows <= LARGEST_SHOWN ? [...Array(matrix.rows).keys()] : [];
  const [headings, ...rows] = indices.map((i) => ["", ...indices.map((j) => text(i, j))]);
  return headings ? tableLines({ headings, rows }) : [];
}

/** What the routine is given, as far as it is short enough to print. */
function inputLines({ matrix, mass, precision }: Trial, problem: Problem): string[] {
  if ("chain" in problem) {
    const { j1, j2, h, fields, meanField } = problem.chain.model;
    const mean = meanField ? `, J′ = ${meanField.coupling}, k = ${meanField.wavenumber}` : "";
    return [`J₁ = ${j1}, J₂ = ${j2}, h = ${h}${mean}`, `fields: ${fields.join(", ")}`];
  }
  if (!("update" in problem)) {
    const lines = matrixLines(matrix, precision);
    return mass && lines.length > 0 ? ["A", ...lines, "B", ...matrixLines(mass, precision)] : lines;
  }
  const { d, z, rho } = problem.update;
  const rows = Array.from(d, (pole, i) => ["", ...[pole, z[i]].map((x) => shortestText(x, precision))]);
  return d.length <= LARGEST_SHOWN
    ? [`RHO = ${shortestText(rho, precision)}`, ...tableLines({ headings: ["", "D", "Z"], rows })]
    : [];
}

function callSentence({ routine, call }: JudgedCase, problem: FortranProblem): string {
  const { vectors, triangle, basis, byBlock }: Options = problem;
  const options = [
    "chain" in problem ? `L=${problem.chain.model.length}` : problem.routine !== "laed4" && `N=${problem.order}`,
    "itype" in problem && hasArgument(ROUTINES[problem.routine], /^ITYPE$/) && `ITYPE=${problem.itype}`,
    vectors && (basis && problem.kind === "standard" ? "COMPZ=V" : "vectors wanted"),
    triangle && `UPLO=${triangle[0].toUpperCase()}`,
    byBlock && "ORDER=B",
    call,
  ];
  const name = isLapacks(problem.routine) ? routine.toUpperCase() : routine;
  return `${name} is called with ${options.filter(Boolean).join(", ")}.`;
}

/** Its name ends in a hash of the case, so that a later hunt into the same place adds to what is there. */
function folderName({ trial, entry, symptom }: Failed): string {
  const kind = symptom.kind.toLowerCase().replace("info>0", "info");
  const [words, hash] = [kind.match(/[a-z\d]+/g) ?? [], hashed([entry.id, hashOfFile(sourceOfTrial(trial))])];
  return [entry.routine, ...words.slice(0, 6).map((word) => word.slice(0, 16)), hash.slice(0, 6)].join("-");
}

/** The id of a finding's case, as seen from where the hunt runs. */
export const idInFolder = (id: string, folder: string): string =>
  id.replace(/(?<=:(?:mass|file)=)[^:]+/g, (file) => join(folder, file));

function writeMatrix(folder: string, trial: Trial): void {
  const [{ file, matrix }, comment] = [sourceOfTrial(trial), callComment(trial.call, trial.precision)];
  const update = ROUTINES[trial.call.routine].storage === "update" ? updateIn(matrix) : undefined;
  if (update) writeFiles(folder, { [file]: secularText(update, comment) });
  else writeMatrixMarket(join(folder, file), trial.matrix, [comment, ...(isChain(trial) ? [CHAIN_LAYOUT] : [])]);
  if (trial.mass) writeMatrixMarket(join(folder, MASS_FILE), trial.mass, [`The B for the A in ${file}`]);
}

/** For a failure that there was no time to confirm: the matrix and its call, from which a run or a hunt can go on. */
export function writeUnconfirmed(out: string, failed: Failed): string {
  const folder = join(out, folderName(failed));
  writeFiles(folder, {});
  writeMatrix(folder, failed.trial);
  return folder;
}

/**
 * Any word of a target's command may be a path from where the hunt ran, and the program may read files there. So that one
 * is replayed from there.
 */
function replayLines(id: string, folder: string, { label, text, spec }: TargetChoice, thresh: number): string[] {
  const command = (named: string): string =>
    replayCommand({ targets: [{ label, spec: text }], options: { thresh } }, { id: named, target: label });
  if (!("command" in spec)) return [command(id)];
  return [`cd ${shellWord(resolve("."))}`, command(idInFolder(id, folder))];
}

export async function writeFinding(
  out: string,
  confirmation: Confirmation,
  { target, thresh, tick, signal }: Search,
): Promise<{ folder: string; isNew: boolean; tried?: ReproducerTrial }> {
  const { trial, entry, symptom, attempt, identity, opinions } = confirmation;
  const { problem } = attempt;
  const seconds = confirmingSeconds(timedOrder(problem.routine, entry.order));
  const due = kindOf(problem).recheck?.due(problem, attempt.answer, tick) ?? { radius: 0 };
  const failure = {
    ...attempt,
    entry,
    symptom,
    ...due,
    thresh: Number(confirmation.limit.toPrecision(6)),
    seconds,
    identity,
    spec: target.spec,
  };
  const folder = join(out, folderName(confirmation));
  const isNew = !existsSync(folder);
  const reproducer = await reproducerFor(failure, folder);
  writeFiles(folder, reproducer?.files ?? {});
  writeMatrix(folder, trial);
  const tried = reproducer && (await tryReproducer(reproducer, folder, seconds, signal));
  const { cpu, arch, os } = thisPlatform();
  const { file, mass } = sourceOfTrial(trial);
  const doubt = opinions.every(({ confirms }) => confirms) ? "" : "Not confirmed: ";
  const report = renderFinding({
    title: `${doubt}${entry.routine}: ${entry.failure?.cause ?? symptom.kind} on ${isChain(trial) ? `a chain of ${entry.order} spins` : `a matrix of order ${problem.order}`}`,
    platform: {
      Library: titleOfTarget(identity),
      ...Object.fromEntries(
        Object.entries(identity.details).filter(([name, value]) => !(name.endsWith("_THREADS") && value === "1")),
      ),
      CPU: `${cpu} (${arch})`,
      OS: os,
      "Found by": `eigencheck ${VERSION}`,
    },
    call: callSentence(entry, problem),
    matrix: inputLines(trial, problem),
    files: [mass?.file, file].filter((each) => each !== undefined),
    ...expectedAndGot(failure),
    opinions,
    commands: [
      ...(reproducer ? [{ lead: reproducer.lead, lines: commandLines(reproducer), remark: tried?.remark }] : []),
      {
        lead: `With eigencheck, ${"command" in target.spec ? "from the folder where the target's command works" : "in this folder"}:`,
        lines: replayLines(entry.id, folder, target, thresh),
      },
    ],
  });
  writeFiles(folder, { "report.md": report });
  return { folder, isNew, tried };
}
