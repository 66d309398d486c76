import { solveChain } from "../../../../src/api/dmrg-chain.js";
import { particleGroundState } from "../../../../src/dmrg/particle/particle.js";
import type { DmrgAnswer, DmrgProblem } from "../../../kinds/dmrg/problem.js";

export function dmrgAnswer(problem: DmrgProblem): DmrgAnswer {
  if (problem.routine === "dmrg-particle") return particleGroundState(problem.hamiltonian, problem.sweeps);
  const { model, ...settings } = problem.chain;
  const result = solveChain(model, { ...settings, twoSite: ["+", "-"] });
  const { energy, state, twoSite, truncationError } = result;
  return {
    energy,
    energies: Float64Array.from(result.history, (sweep) => sweep.energy),
    state,
    magnetisation: Float64Array.from(result.magnetisation),
    exchange: Float64Array.from(twoSite.flatMap((_, j) => twoSite.map((row) => row[j]))),
    truncationError,
  };
}
