/** The checks of checks.ts once more, as JavaScript for a reproducer, with the judge's exact numbers written in. */
import { ULP } from "../../../src/core/precision.js";
import { sparseNorm, toCoordinates } from "../../../src/core/sparse.js";
import type { Recheck } from "../recheck.js";
import type { DMRG_CHECKS, Exact } from "./checks.js";
import type { DmrgProblem } from "./problem.js";
import { exactOf, groundStatesOf } from "./steps.js";

const SITES = [
  "const [bonds, numbers] = [[1, ...result.bonds, 1], Array.from(result.state)];",
  "const matrix = (i) => Array.from({ length: bonds[i] }, () => numbers.splice(0, bonds[i + 1]));",
  "const sites = bonds.slice(1).map((_, i) => [matrix(i), matrix(i)]);",
];
const DOT = "const dot = (x, y) => x.reduce((sum, each, k) => sum + each * y[k], 0);";
const TRANSPOSED = "const transposed = (a) => a[0].map((_, j) => a.map((row) => row[j]));";

const psiLines = (problem: DmrgProblem): string[] =>
  "chain" in problem
    ? [
        ...SITES,
        DOT,
        TRANSPOSED,
        "// Bit i of an amplitude's index is set when spin i is down.",
        "const times = (rows, a) => rows.map((row) => transposed(a).map((column) => dot(row, column)));",
        "const psi = sites.reduce((rows, [up, down]) => [...times(rows, up), ...times(rows, down)], [[1]]).flat();",
      ]
    : ["const psi = Array.from(result.wavefunction);"];

function linesOf(problem: DmrgProblem, { hamiltonian, energy, w }: Exact): Record<keyof typeof DMRG_CHECKS, string[]> {
  const [norm, rounding] = [sparseNorm(hamiltonian), hamiltonian.order * ULP];
  const { rows, columns, values } = toCoordinates(hamiltonian);
  const entries = Array.from(values, (value, k) => [rows[k], columns[k], value]);
  return {
    "ground-energy": [`ratio = Math.abs(result.energy - ${energy}) / ${norm * (rounding + w)};`],
    variational: [`ratio = Math.max(${energy} - result.energy, 0) / ${norm * rounding};`],
    variance: [
      ...psiLines(problem),
      "const residual = psi.map((x) => -result.energy * x);",
      `for (const [i, j, entry] of ${JSON.stringify(entries)}) residual[i] += entry * psi[j];`,
      `ratio = (Math.hypot(...residual) / ${norm}) ** 2 / ${rounding + w};`,
    ],
    normalisation: [...psiLines(problem), `ratio = Math.abs(Math.hypot(...psi) - 1) / ${rounding};`],
    "kept-bases": [
      ...SITES,
      DOT,
      TRANSPOSED,
      "for (const [i, halves] of sites.entries()) {",
      "  if (i === Number(result.center)) continue;",
      "  const kept = transposed(halves.flatMap((a) => (i < result.center ? a : transposed(a))));",
      "  const sums = kept.map((x, j) => kept.reduce((sum, y, k) => sum + Math.abs(dot(x, y) - (j === k)), 0));",
      `  ratio = Math.max(ratio, Math.max(...sums) / (kept[0].length * ${ULP}));`,
      "}",
    ],
    observables: [
      ...psiLines(problem),
      "const [magnetisation, exchange] = [result.magnetisation, result.exchange].map((list) =>",
      "  Array.from(list, (each) => (each.length ? [...each] : each)).flat());",
      "const errors = sites.flatMap((_, i) => [",
      "  magnetisation[i] - dot(psi, psi.map((x, s) => x * (0.5 - ((s >> i) & 1)))),",
      "  ...sites.map((_, j) => {",
      "    const moved = (s) => ((s >> j) & 1 || !(((s | (1 << j)) >> i) & 1) ? 0 : psi[(s | (1 << j)) ^ (1 << i)]);",
      "    return exchange[i * sites.length + j] - dot(psi, psi.map((_, s) => moved(s)));",
      "  }),",
      "]);",
      `ratio = Math.max(...errors.map(Math.abs)) / ${rounding};`,
    ],
    truncation: [`ratio = Math.abs(result.truncationError) / ${rounding + w};`],
  };
}

export const DMRG_RECHECK: Recheck<"dmrg"> = {
  due: () => undefined,
  ofVectors: () => undefined,
  script(check, problem) {
    const lines: Partial<Record<string, string[]>> = linesOf(problem, exactOf(problem, groundStatesOf(problem)));
    return lines[check];
  },
};
