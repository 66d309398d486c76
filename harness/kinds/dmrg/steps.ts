/** The two DMRG routines, on problems that the judge can solve exactly. */
import { chainOf, type FamilyRecipe, familyMatrix, groupOf } from "../../../matrices/families/families.js";
import { energyCurve, profileCurve } from "../../../reports/record/curves.js";
import { toSparse } from "../../../src/core/sparse.js";
import { NotRunnable, RoutineError } from "../errors.js";
import { knownSpectrumOf, matrixLabel, type Source } from "../source.js";
import type { Context, ExactStep, Question, Step, Test } from "../step.js";
import {
  belowGround,
  type DMRG_CHECKS,
  type Exact,
  energyError,
  keptOrthogonality,
  normError,
  observableError,
  truncationExcess,
  variance,
} from "./checks.js";
import {
  amplitudesOf,
  chainGroundState,
  exchangeOf,
  groundState,
  magnetisationOf,
  weightBeyond,
} from "./exact-diagonalisation.js";
import type { ChainAnswer, ChainInput, DmrgAnswer, DmrgProblem, ParticleAnswer, ParticleInput } from "./problem.js";

/** Several times what the built-in solver needs to reach rounding on any of the lattices. */
const PARTICLE_SWEEPS = 400;
/** Of Lanczos. Its square, which is what the energy feels, is far below rounding. */
const TOLERANCE = 1e-11;

type DmrgTest<Given> = Test<Given, DmrgProblem, keyof typeof DMRG_CHECKS>;

function exactFor(context: Context, problem: DmrgProblem): Exact {
  return context.once("ground state", () => {
    if ("chain" in problem) {
      const { model, sweeps, states } = problem.chain;
      const found = chainGroundState(model, sweeps);
      return { ...found, w: weightBeyond(found.vector, model.length, states) };
    }
    const found = groundState(problem.hamiltonian);
    return { ...found, energy: knownSpectrumOf(context.source)?.[0] ?? found.energy, w: 0 };
  });
}

const psiOf = (answer: DmrgAnswer): Float64Array =>
  "state" in answer ? amplitudesOf(answer.state) : answer.wavefunction;

const OF_GROUND_STATE: readonly DmrgTest<DmrgAnswer>[] = [
  {
    title: "energy against exact diagonalisation",
    check: "ground-energy",
    ratio: ({ energy }, context, problem) => energyError(energy, exactFor(context, problem)),
  },
  {
    title: "the variational bound",
    check: "variational",
    ratio: ({ energy }, context, problem) => belowGround(energy, exactFor(context, problem)),
  },
  {
    title: "energy variance",
    check: "variance",
    ratio: (answer, context, problem) => variance(answer.energy, psiOf(answer), exactFor(context, problem)),
  },
  { title: "normalisation", check: "normalisation", ratio: (answer) => normError(psiOf(answer)) },
];

const OF_SPINS: readonly DmrgTest<ChainAnswer>[] = [
  { title: "orthogonality of the kept bases", check: "kept-bases", ratio: ({ state }) => keptOrthogonality(state) },
  {
    title: "⟨Sᶻ⟩ and ⟨S⁺S⁻⟩ against the returned state",
    check: "observables",
    ratio({ state, magnetisation, exchange }, context, problem) {
      const [psi, { length }] = [amplitudesOf(state), magnetisation];
      const measured = Float64Array.of(...magnetisationOf(psi, length), ...exchangeOf(psi, length));
      return observableError(Float64Array.of(...magnetisation, ...exchange), measured, exactFor(context, problem));
    },
  },
  {
    title: "truncation error",
    check: "truncation",
    ratio: ({ truncationError }, context, problem) => truncationExcess(truncationError, exactFor(context, problem)),
  },
];

const isIn =
  (group: string) =>
  (source: Source): boolean =>
    "family" in source && groupOf(source.family) === group;

/** `isDue` tells the routine's answer from the other's. */
function question<Given extends DmrgAnswer>(
  { source }: Context,
  inputOf: (recipe: FamilyRecipe) => ParticleInput | ChainInput,
  isDue: (answer: DmrgAnswer) => answer is Given,
): Question<Given, DmrgProblem> {
  if (!("family" in source)) throw new NotRunnable("the DMRG suite runs on its own problems");
  return {
    problem: { kind: "dmrg", precision: source.precision, order: source.order, ...inputOf(source) },
    accept(answer) {
      if (isDue(answer)) return answer;
      throw new RoutineError("returned the wrong kind of state");
    },
  };
}

const particle: ExactStep<ParticleAnswer, DmrgProblem> = {
  routine: "dmrg-particle",
  variant: "ground",
  only: isIn("lattices"),
  pose: (context) =>
    question(
      context,
      (recipe) => ({ routine: "dmrg-particle", hamiltonian: toSparse(familyMatrix(recipe)), sweeps: PARTICLE_SWEEPS }),
      (answer) => "wavefunction" in answer,
    ),
  tests: OF_GROUND_STATE,
  curves: ({ energies = [], wavefunction }, _, source) => [
    energyCurve("dmrg-particle: energy error by sweep", `${matrixLabel(source)}`, energies),
    profileCurve("dmrg-particle: wavefunction", `${matrixLabel(source)}`, "amplitude", wavefunction),
  ],
};

const chain: ExactStep<ChainAnswer, DmrgProblem> = {
  routine: "dmrg-chain",
  variant: "ground",
  only: isIn("chains"),
  pose: (context) =>
    question(
      context,
      (recipe) => ({ routine: "dmrg-chain", chain: { ...chainOf(recipe), tolerance: TOLERANCE } }),
      (answer) => "state" in answer,
    ),
  tests: [...OF_GROUND_STATE, ...OF_SPINS],
  curves: ({ energies = [], magnetisation }, _, source) => [
    energyCurve("dmrg-chain: energy error by sweep", `${matrixLabel(source)}`, energies),
    profileCurve("dmrg-chain: magnetisation", `${matrixLabel(source)}`, "⟨Sᶻ⟩", magnetisation),
  ],
};

export const DMRG_STEPS: readonly Step[] = [particle, chain];
