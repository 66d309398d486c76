/** The two DMRG routines, on problems that the judge can solve exactly. */
import { chainOf, familyMatrix, groupOf } from "../../matrices/families/families.js";
import { energyCurve, profileCurve } from "../../reports/record/curves.js";
import { toSparse } from "../../src/core/sparse.js";
import { knownSpectrumOf, matrixLabel, type Source } from "../cases/source.js";
import { given, type Problem, type Solution } from "../catalogue/problem.js";
import {
  amplitudesOf,
  chainGroundState,
  exchangeOf,
  groundState,
  magnetisationOf,
  weightBeyond,
} from "../checks/exact-diagonalisation.js";
import {
  belowGround,
  type Exact,
  energyError,
  keptOrthogonality,
  normError,
  observableError,
  truncationExcess,
  variance,
} from "../checks/ground-state.js";
import type { Scene, Step, Test } from "./step.js";

/** Several times what the built-in solver needs to reach rounding on any of the lattices. */
const PARTICLE_SWEEPS = 400;
/** Of Lanczos. Its square, which is what the energy feels, is far below rounding. */
const TOLERANCE = 1e-11;

function exactFor(scene: Scene, { chain, sparse }: Problem): Exact {
  return scene.shared("ground state", () => {
    if (chain) {
      const found = chainGroundState(chain.model, chain.sweeps);
      return { ...found, w: weightBeyond(found.vector, chain.model.length, chain.states) };
    }
    const found = groundState(given({ sparse }, "sparse"));
    return { ...found, energy: knownSpectrumOf(scene.source)?.[0] ?? found.energy, w: 0 };
  });
}

const energyOf = (solution: Solution): number => given(solution, "energy");
const psiOf = ({ wavefunction, spins }: Solution): Float64Array =>
  wavefunction ?? amplitudesOf(given({ spins }, "spins").state);

const OF_GROUND_STATE: readonly Test[] = [
  {
    title: "energy against exact diagonalisation",
    check: "ground-energy",
    ratio: (solution, scene, problem) => energyError(energyOf(solution), exactFor(scene, problem)),
  },
  {
    title: "the variational bound",
    check: "variational",
    ratio: (solution, scene, problem) => belowGround(energyOf(solution), exactFor(scene, problem)),
  },
  {
    title: "energy variance",
    check: "variance",
    ratio: (solution, scene, problem) => variance(energyOf(solution), psiOf(solution), exactFor(scene, problem)),
  },
  { title: "normalisation", check: "normalisation", ratio: (solution) => normError(psiOf(solution)) },
];

const OF_SPINS: readonly Test[] = [
  {
    title: "orthogonality of the kept bases",
    check: "kept-bases",
    ratio: (solution) => keptOrthogonality(given(solution, "spins").state),
  },
  {
    title: "⟨Sᶻ⟩ and ⟨S⁺S⁻⟩ against the returned state",
    check: "observables",
    ratio(solution, scene, problem) {
      const [{ magnetisation, exchange }, psi] = [given(solution, "spins"), psiOf(solution)];
      const { length } = magnetisation;
      const measured = Float64Array.of(...magnetisationOf(psi, length), ...exchangeOf(psi, length));
      return observableError(Float64Array.of(...magnetisation, ...exchange), measured, exactFor(scene, problem));
    },
  },
  {
    title: "truncation error",
    check: "truncation",
    ratio: (solution, scene, problem) =>
      truncationExcess(given(solution, "spins").truncationError, exactFor(scene, problem)),
  },
];

const isIn =
  (group: string) =>
  (source: Source): boolean =>
    "family" in source && groupOf(source.family) === group;

function recipeOf({ source }: Scene): Parameters<typeof familyMatrix>[0] {
  if ("family" in source) return source;
  throw new TypeError("the DMRG suite runs on its own problems");
}

export const DMRG_STEPS: readonly Step[] = [
  {
    routine: "dmrg-particle",
    variant: "ground",
    only: isIn("lattices"),
    pose: (scene) => ({ sparse: toSparse(familyMatrix(recipeOf(scene))), sweeps: PARTICLE_SWEEPS }),
    tests: OF_GROUND_STATE,
    curves: (solution, _, source) => [
      energyCurve("dmrg-particle: energy error by sweep", `${matrixLabel(source)}`, solution.energies ?? []),
      profileCurve("dmrg-particle: wavefunction", `${matrixLabel(source)}`, "amplitude", psiOf(solution)),
    ],
  },
  {
    routine: "dmrg-chain",
    variant: "ground",
    only: isIn("chains"),
    pose: (scene) => ({ chain: { ...chainOf(recipeOf(scene)), tolerance: TOLERANCE } }),
    tests: [...OF_GROUND_STATE, ...OF_SPINS],
    curves: (solution, _, source) => [
      energyCurve("dmrg-chain: energy error by sweep", `${matrixLabel(source)}`, solution.energies ?? []),
      profileCurve(
        "dmrg-chain: magnetisation",
        `${matrixLabel(source)}`,
        "⟨Sᶻ⟩",
        given(solution, "spins").magnetisation,
      ),
    ],
  },
];
