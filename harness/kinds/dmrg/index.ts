import { valueContrast } from "../../checks/contrasts.js";
import { RoutineError } from "../errors.js";
import type { Kind } from "../kind.js";
import { expectLength } from "../shapes.js";
import { DMRG_CHECKS } from "./checks.js";
import { DMRG_CALLS } from "./hunting.js";
import type { ChainAnswer } from "./problem.js";
import { DMRG_RECHECK } from "./recheck.js";
import { DMRG_STEPS, exactOf, groundStatesOf } from "./steps.js";

function expectSpins({ state: { sites, center }, magnetisation, exchange }: ChainAnswer, length: number): void {
  expectLength("magnetisation", magnetisation, length);
  expectLength("exchange", exchange, length * length);
  const fits = sites.every((pair, i) =>
    pair.every(({ rows, columns, re }) => {
      const [before, after] = [sites[i - 1]?.[0].columns ?? 1, sites[i + 1]?.[0].rows ?? 1];
      return pair.length === 2 && rows === before && columns === after && re.length === rows * columns;
    }),
  );
  if (sites.length === length && fits && Number.isInteger(center) && center >= 0 && center < length) return;
  throw new RoutineError(
    "wrong shape of the state",
    `${length} pairs of matrices that can be multiplied are due, and a center among them`,
  );
}

export const dmrg: Kind<"dmrg"> = {
  routines: {
    "dmrg-particle": { title: "the ground state of one particle on a lattice, by DMRG", storage: "sparse" },
    "dmrg-chain": { title: "the ground state of a spin-½ chain in a mean field, by DMRG", storage: "spins" },
  },
  suites: {
    dmrg: {
      title: "ground states of a particle on a lattice and of a spin chain",
      steps: DMRG_STEPS,
      on: ["lattices", "chains"],
    },
  },
  checks: DMRG_CHECKS,
  ownCalls: DMRG_CALLS,
  recheck: DMRG_RECHECK,
  describeCall: (problem) =>
    "chain" in problem
      ? `states ${problem.chain.states}, sweeps ${problem.chain.sweeps}, tolerance ${problem.chain.tolerance}`
      : `sweeps ${problem.sweeps}`,
  contrast(problem, { energy }, aspect) {
    if (aspect !== "values") return undefined;
    const due = exactOf(problem, groundStatesOf(problem)).energy;
    const found = valueContrast(Float64Array.of(energy), Float64Array.of(due), Number.MIN_VALUE, 0);
    return found && { ...found, got: found.got.replace("λ₁", "the energy") };
  },
  enforceContract(problem, answer) {
    if ("wavefunction" in answer) expectLength("wavefunction", answer.wavefunction, problem.order);
    else if ("chain" in problem) expectSpins(answer, problem.chain.model.length);
  },
};
