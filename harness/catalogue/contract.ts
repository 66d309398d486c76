/** The shape that an answer must have before any ratio is taken. A short or missing array would otherwise pass. */
import type { Matrix } from "../../src/core/matrix.js";
import { PRECISIONS } from "../../src/core/precision.js";
import type { Vector } from "../../src/core/vector.js";
import { RoutineFault } from "./fault.js";
import { type Blocks, given, type Problem, type Solution, type Spins } from "./problem.js";
import type { Output } from "./routine.js";
import { argumentNames, ROUTINES } from "./routines.js";

export function outputsDue({ routine, vectors, range, order, illegal }: Problem): Output[] {
  const { returns, supportsOnlyOfAll } = ROUTINES[routine];
  const all = !range || range.kind === "all" || (range.kind === "index" && range.end - range.start === order);
  return returns.filter((output) => {
    if (illegal) return false;
    if (output === "supports") return vectors && (all || !supportsOnlyOfAll);
    return vectors || (output !== "vectors" && output !== "unitary");
  });
}

/** LAPACK answers an illegal argument with minus its position. */
function expectRefusal({ routine, precision }: Problem, illegal: string, info: number | undefined): void {
  const due = -(argumentNames(routine, precision).indexOf(illegal) + 1);
  if (info === 0) throw new RoutineFault(`accepted an illegal ${illegal}`);
  if (info !== due) throw new RoutineFault(`INFO=${info} for an illegal ${illegal}`, `it is argument ${-due}`);
}

export function expectCount(returned: number, due: number): void {
  if (returned !== due) {
    throw new RoutineFault("wrong number of eigenvalues", `${returned} returned where ${due} are due`);
  }
}

function expectLength(name: string, { re, im }: Vector, length: number, complex: boolean): void {
  if (re.length === length && (im ? complex && im.length === length : !complex)) return;
  throw new RoutineFault(`wrong shape of ${name}`, `${length} ${complex ? "complex" : "real"} numbers are due`);
}

function expectShape(name: string, a: Matrix, columns: number, { order, precision }: Problem): void {
  if (a.rows !== order || a.columns !== columns) {
    throw new RoutineFault(`wrong shape of ${name}`, `${a.rows}×${a.columns} where ${order}×${columns} is due`);
  }
  expectLength(name, a, order * columns, PRECISIONS[precision].complex);
}

/** Inverse iteration indexes with these, so a wrong one would be blamed on it. */
function expectBlocks({ ends, ofValue }: Blocks, values: Float64Array, { order, byBlock }: Problem): void {
  const fault = (detail: string): RoutineFault => new RoutineFault("inconsistent blocks", detail);
  if ((ends.at(-1) ?? 0) !== order || ends.some((end, k) => end <= (ends[k - 1] ?? 0))) {
    throw fault(`ISPLIT does not rise to ${order}`);
  }
  if (ofValue.length !== values.length || !ofValue.every((block) => block >= 0 && block < ends.length)) {
    throw fault("IBLOCK names a block that does not exist");
  }
  if (byBlock && ofValue.some((block, i) => block < ofValue[i - 1])) throw fault("IBLOCK is not in order");
}

function expectSpins({ state: { sites, center }, magnetisation, exchange }: Spins, length: number): void {
  expectLength("magnetisation", { re: magnetisation, im: null }, length, false);
  expectLength("exchange", { re: exchange, im: null }, length * length, false);
  const fits = sites.every((pair, i) =>
    pair.every(({ rows, columns, re }) => {
      const [before, after] = [sites[i - 1]?.[0].columns ?? 1, sites[i + 1]?.[0].rows ?? 1];
      return pair.length === 2 && rows === before && columns === after && re.length === rows * columns;
    }),
  );
  if (sites.length === length && fits && Number.isInteger(center) && center >= 0 && center < length) return;
  throw new RoutineFault(
    "wrong shape of the state",
    `${length} pairs of matrices that can be multiplied are due, and a center among them`,
  );
}

/** Throws a `RoutineFault` unless `solution` holds all that is due, each in its shape. */
export function enforceContract(problem: Problem, solution: Solution): void {
  const { order: n, range } = problem;
  if (problem.illegal) expectRefusal(problem, problem.illegal, solution.info);
  const beside = Math.max(n - 1, 0);
  for (const output of outputsDue(problem)) {
    if (solution[output] === undefined || solution[output] === null) throw new RoutineFault(`returned no ${output}`);
  }
  const { values, vectors, tridiagonal, reflectors, unitary, blocks } = solution;
  if (values) {
    if (range?.kind === "index") expectCount(values.length, range.end - range.start);
    else if (range?.kind !== "value" || values.length > n) expectCount(values.length, n);
  }
  if (vectors) expectShape("eigenvectors", vectors, (values ?? given(problem, "values")).length, problem);
  if (unitary) expectShape("Q", unitary, n, problem);
  if (tridiagonal) {
    expectLength("diagonal", { re: tridiagonal.diagonal, im: null }, n, false);
    expectLength("off-diagonal", { re: tridiagonal.offDiagonal, im: null }, beside, false);
  }
  if (reflectors) {
    expectShape("reflectors", reflectors.matrix, n, problem);
    expectLength("tau", reflectors.tau, beside, PRECISIONS[problem.precision].complex);
  }
  if (solution.wavefunction) expectLength("wavefunction", { re: solution.wavefunction, im: null }, n, false);
  if (solution.spins) expectSpins(solution.spins, given(problem, "chain").model.length);
  if (blocks && values) expectBlocks(blocks, values, problem);
}
