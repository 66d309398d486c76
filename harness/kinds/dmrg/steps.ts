/** The two DMRG routines, on problems that the judge can solve exactly. */
import {
  chainOf,
  type FamilyGroup,
  type FamilyRecipe,
  familyMatrix,
  groupOf,
} from "../../../matrices/families/families.js";
import type { ChainProblem } from "../../../matrices/families/family.js";
import { energyCurve, profileCurve } from "../../../reports/record/curves.js";
import { type SparseMatrix, toSparse } from "../../../src/core/sparse.js";
import { NotRunnable, RoutineError } from "../errors.js";
import { knownSpectrumOf, matrixLabel, type Source } from "../source.js";
import type { Context, ExactStep, Question, Step, Test } from "../step.js";
import * as checks from "./checks.js";
import * as exact from "./exact-diagonalisation.js";
import type { ChainAnswer, ChainInput, DmrgAnswer, DmrgProblem, ParticleAnswer, ParticleInput } from "./problem.js";

/** Several times what the built-in solver needs to reach rounding on any of the lattices. */
const PARTICLE_SWEEPS = 400;
/** Of Lanczos. Its square, which is what the energy feels, is far below rounding. */
const TOLERANCE = 1e-11;

export const groundStatesOf = (problem: DmrgProblem): exact.GroundState[] =>
  "chain" in problem
    ? exact.chainGroundStates(problem.chain.model, problem.chain.sweeps)
    : [exact.groundState(problem.hamiltonian)];

/** What the last sweep is to find. */
export function exactOf(problem: DmrgProblem, grounds: readonly exact.GroundState[]): checks.Exact {
  const found = grounds[grounds.length - 1];
  const w = "chain" in problem ? exact.weightBeyond(found.vector, problem.chain.model.length, problem.chain.states) : 0;
  return { ...found, w };
}

/** One file may be the matrix of several calls. */
const keyOf = (problem: DmrgProblem): string =>
  "chain" in problem ? `chain ${problem.chain.states} ${problem.chain.sweeps}` : "particle";

export const groundsFor = (context: Context, problem: DmrgProblem): exact.GroundState[] =>
  context.once(`ground states of ${keyOf(problem)}`, () => groundStatesOf(problem));

function exactFor(context: Context, problem: DmrgProblem): checks.Exact {
  return context.once(`exact ${keyOf(problem)}`, () => {
    const found = exactOf(problem, groundsFor(context, problem));
    return { ...found, energy: knownSpectrumOf(context.source)?.[0] ?? found.energy };
  });
}

/** Each check is given the exact ground state. */
function test<Given>(
  title: string,
  check: keyof typeof checks.DMRG_CHECKS,
  ratio: (answer: Given, ground: checks.Exact) => number,
): Test<Given, DmrgProblem, string> {
  return { title, check, ratio: (answer, context, problem) => ratio(answer, exactFor(context, problem)) };
}

const psiOf = (answer: DmrgAnswer): Float64Array =>
  "state" in answer ? exact.amplitudesOf(answer.state) : answer.wavefunction;

export const OF_GROUND_STATE: Test<DmrgAnswer, DmrgProblem, string>[] = [
  test("energy against exact diagonalisation", "ground-energy", ({ energy }, to) => checks.energyError(energy, to)),
  test("the variational bound", "variational", ({ energy }, to) => checks.belowGround(energy, to)),
  test("energy variance", "variance", (answer, to) => checks.variance(answer.energy, psiOf(answer), to)),
  test("normalisation", "normalisation", (answer) => checks.normError(psiOf(answer))),
];

export const OF_SPINS: Test<ChainAnswer, DmrgProblem, string>[] = [
  test("orthogonality of the kept bases", "kept-bases", ({ state }) => checks.keptOrthogonality(state)),
  test("⟨Sᶻ⟩ and ⟨S⁺S⁻⟩ against the returned state", "observables", ({ state, magnetisation, exchange }, to) => {
    const [psi, { length }] = [exact.amplitudesOf(state), magnetisation];
    const measured = Float64Array.of(...exact.magnetisationOf(psi, length), ...exact.exchangeOf(psi, length));
    return checks.observableError(Float64Array.of(...magnetisation, ...exchange), measured, to);
  }),
  test("truncation error", "truncation", ({ truncationError }, to) => checks.truncationExcess(truncationError, to)),
];

const isIn = (group: FamilyGroup, source: Source): boolean => "family" in source && groupOf(source.family) === group;

/** `isDue` tells the routine's answer from the other's. */
function question<Given extends DmrgAnswer>(
  { precision }: Source,
  order: number,
  input: ParticleInput | ChainInput,
  isDue: (answer: DmrgAnswer) => answer is Given,
): Question<Given, DmrgProblem> {
  return {
    problem: { kind: "dmrg", precision, order, ...input },
    accept(answer) {
      if (isDue(answer)) return answer;
      throw new RoutineError("returned the wrong kind of state");
    },
  };
}

export const particleQuestion = (
  { source }: Context,
  hamiltonian: SparseMatrix,
): Question<ParticleAnswer, DmrgProblem> =>
  question(
    source,
    hamiltonian.order,
    { routine: "dmrg-particle", hamiltonian, sweeps: PARTICLE_SWEEPS },
    (answer) => "wavefunction" in answer,
  );

export const chainQuestion = ({ source }: Context, chain: ChainProblem): Question<ChainAnswer, DmrgProblem> =>
  question(
    source,
    1 << chain.model.length,
    { routine: "dmrg-chain", chain: { ...chain, tolerance: TOLERANCE } },
    (answer) => "state" in answer,
  );

function recipeOf({ source }: Context): FamilyRecipe {
  if ("family" in source) return source;
  throw new NotRunnable("the DMRG suite runs on its own problems");
}

const particle: ExactStep<ParticleAnswer, DmrgProblem> = {
  routine: "dmrg-particle",
  variant: "ground",
  only: (source) => isIn("lattices", source),
  pose: (context) => particleQuestion(context, toSparse(familyMatrix(recipeOf(context)))),
  tests: OF_GROUND_STATE,
  curves: ({ energies = [], wavefunction }, _, source) => [
    energyCurve("dmrg-particle: energy error by sweep", `${matrixLabel(source)}`, energies),
    profileCurve("dmrg-particle: wavefunction", `${matrixLabel(source)}`, "amplitude", wavefunction),
  ],
};

const chain: ExactStep<ChainAnswer, DmrgProblem> = {
  routine: "dmrg-chain",
  variant: "ground",
  only: (source) => isIn("chains", source),
  pose: (context) => chainQuestion(context, chainOf(recipeOf(context))),
  tests: [...OF_GROUND_STATE, ...OF_SPINS],
  curves: ({ energies = [], magnetisation }, _, source) => [
    energyCurve("dmrg-chain: energy error by sweep", `${matrixLabel(source)}`, energies),
    profileCurve("dmrg-chain: magnetisation", `${matrixLabel(source)}`, "⟨Sᶻ⟩", magnetisation),
  ],
};

export const DMRG_STEPS: readonly Step[] = [particle, chain];
