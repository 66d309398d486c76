/** The calls that a hunt makes: `lattice` on a particle's Hamiltonian, and such as `m8-sweeps2` on the matrix of a chain. */
import { spinHamiltonian } from "../../../matrices/models/spin-hamiltonian.js";
import { randomChain, randomLattice } from "../../../matrices/structures/physical.js";
import { toDense, toSparse } from "../../../src/core/sparse.js";
import type { OwnCalls } from "../own-calls.js";
import type { Source } from "../source.js";
import type { ExactStep, Step } from "../step.js";
import { chainIn, matrixOfChain } from "./chain-matrix.js";
import { STEPS } from "./exact-diagonalisation.js";
import type { ChainAnswer, DmrgProblem, ParticleAnswer } from "./problem.js";
import { allStates, requireOrdinarySize, requireSoundChain, requireSoundLattice } from "./promises.js";
import { chainQuestion, groundsFor, OF_GROUND_STATE, OF_SPINS, particleQuestion } from "./steps.js";

/** Two blocks and two sites. */
const FEWEST_SITES = 4;
/** The judge's work doubles with each spin. */
const SPINS = { random: 9, most: 12 };

const hasSites = ({ precision, order }: Source, most: number): boolean =>
  precision === "d" && order >= FEWEST_SITES && order <= most;

const LATTICE: ExactStep<ParticleAnswer, DmrgProblem> = {
  routine: "dmrg-particle",
  variant: "lattice",
  only: (source) => hasSites(source, STEPS),
  pose(context) {
    const hamiltonian = toSparse(context.matrix());
    requireOrdinarySize(hamiltonian);
    const question = particleQuestion(context, hamiltonian);
    requireSoundLattice(groundsFor(context, question.problem)[0]);
    return question;
  },
  tests: OF_GROUND_STATE,
};

/** When states are cut, the sweeps may settle short of the best that so many allow. The other checks hold all the same. */
const OF_CONVERGENCE = ["ground-energy", "variance", "truncation"];

const variantOfChain = (states: number, sweeps: number): string => `m${states}-sweeps${sweeps}`;
const numbersIn = (variant: string): number[] | undefined =>
  /^m([1-9]\d{0,2})-sweeps([1-9])$/.exec(variant)?.slice(1).map(Number);

function chainStep(states: number, sweeps: number): ExactStep<ChainAnswer, DmrgProblem> {
  const isExact = ({ order }: Source): boolean => states >= allStates(order);
  return {
    routine: "dmrg-chain",
    variant: variantOfChain(states, sweeps),
    only: (source) => states > 1 && hasSites(source, SPINS.most),
    pose(context) {
      const chain = { model: chainIn(context.matrix()), states, sweeps };
      requireOrdinarySize(spinHamiltonian(chain.model));
      const question = chainQuestion(context, chain);
      requireSoundChain(chain, groundsFor(context, question.problem));
      return question;
    },
    tests: [...OF_GROUND_STATE, ...OF_SPINS].map((test) =>
      OF_CONVERGENCE.includes(test.check) ? { ...test, only: isExact } : test,
    ),
  };
}

export const DMRG_CALLS: OwnCalls<"dmrg"> = {
  precisions: ["d"],
  stepOf(routine, variant): Step | undefined {
    if (routine === LATTICE.routine) return variant === LATTICE.variant ? LATTICE : undefined;
    const numbers = numbersIn(variant);
    return numbers && chainStep(numbers[0], numbers[1]);
  },
  randomVariant(routine, order, dice) {
    if (routine === LATTICE.routine) return LATTICE.variant;
    const enough = allStates(Math.min(order, SPINS.most));
    return variantOfChain(
      dice.chance(0.8) ? enough + dice.pick([0, 0, 1, enough]) : dice.whole(2, enough),
      dice.whole(1, 4),
    );
  },
  randomMatrix(routine, order, dice) {
    const sites = Math.max(order, FEWEST_SITES);
    if (routine === LATTICE.routine) return toDense(randomLattice(Math.min(sites, STEPS), dice));
    return matrixOfChain(randomChain(sites > SPINS.random ? dice.whole(FEWEST_SITES, SPINS.random) : sites, dice));
  },
  plainer(variant) {
    const [states, sweeps] = numbersIn(variant) ?? [];
    if (!states) return [];
    return [
      variantOfChain(states, 1),
      variantOfChain(states, sweeps - 1),
      variantOfChain(states >> 1, sweeps),
      variantOfChain(states - 1, sweeps),
    ];
  },
  spellOut(problem) {
    if (!("chain" in problem)) return { variants: [LATTICE.variant], matrix: toDense(problem.hamiltonian) };
    const { model, states, sweeps } = problem.chain;
    // With all its states a chain gets every check.
    const counts = new Set([states, Math.max(states, allStates(model.length))]);
    return { variants: [...counts].map((m) => variantOfChain(m, sweeps)), matrix: matrixOfChain(model) };
  },
};
