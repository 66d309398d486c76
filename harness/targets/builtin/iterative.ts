/** The built-in routines outside LAPACK. */
import { solveSparse } from "../../../src/api/davidson.js";
import { solveChain } from "../../../src/api/dmrg-chain.js";
import { fromColumns } from "../../../src/core/matrix.js";
import { particleGroundState } from "../../../src/dmrg/particle/particle.js";
import { NotConverged } from "../../catalogue/fault.js";
import { type Answer, given, type Problem } from "../../catalogue/problem.js";

export function extremePairs(problem: Problem): Answer {
  const history: [number, number][] = [];
  const { converged, reason, values, vectors } = solveSparse(given(problem, "sparse"), {
    ...given(problem, "search"),
    onStep: ({ matvecs, residual }) => history.push([matvecs, residual]),
  });
  if (!converged) throw new NotConverged(reason);
  return { values, vectors: fromColumns(problem.order, vectors), history };
}

export function particleState(problem: Problem): Answer {
  const { energy, wavefunction, energies } = particleGroundState(given(problem, "sparse"), given(problem, "sweeps"));
  return { energy, wavefunction, energies };
}

export function chainState(problem: Problem): Answer {
  const { model, ...settings } = given(problem, "chain");
  const { energy, history, state, magnetisation, twoSite, truncationError } = solveChain(model, {
    ...settings,
    twoSite: ["+", "-"],
  });
  const exchange = Float64Array.from(twoSite.flatMap((_, j) => twoSite.map((row) => row[j])));
  return {
    energy,
    energies: Float64Array.from(history, (sweep) => sweep.energy),
    spins: { state, magnetisation: Float64Array.from(magnetisation), exchange, truncationError },
  };
}
