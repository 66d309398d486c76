/** The suite `krylov`: the searches on which a restarted method shows its faults, and which a roomy basis hides. */
import { type FamilyName, MATRIX_FAMILIES } from "../../../matrices/families/families.js";
import type { Suite } from "../kind.js";
import { appliesTo, type Step } from "../step.js";
import { SMALL_ORDER } from "./inputs.js";
import { STARTS } from "./problem.js";
import { type SearchCall, stepOfSearch } from "./search-call.js";

const PLAIN = { block: 1, corrector: "none" } as const;

const SEARCHES: readonly SearchCall[] = [
  { ...PLAIN, eigenpairs: 1, basis: 4 },
  { ...PLAIN, eigenpairs: 3, basis: 7 },
  { ...PLAIN, eigenpairs: 5, basis: 11 },
  { ...PLAIN, eigenpairs: 10, basis: 21 },
  { eigenpairs: 3, basis: 8, block: 2, corrector: "diagonal" },
  ...STARTS.map((start) => ({ ...PLAIN, eigenpairs: 2, basis: 10, start })),
];

const STEPS: readonly Step[] = [-1, 1].flatMap((sign) =>
  SEARCHES.map((search): Step => {
    const step: Step = stepOfSearch({ ...search, eigenpairs: sign * search.eigenpairs });
    return {
      ...step,
      only: (source) => source.order > search.basis && source.order <= SMALL_ORDER && appliesTo(step, source),
    };
  }),
);

/** Multiple eigenvalues, then few distinct ones, close pairs, and simple ones in a sparse and in a dense matrix. */
const TYPES: readonly (number | FamilyName)[] = [
  ...(["cycle", "laplacian", "whole-diagonal", "all-ones", "low-rank", "identity-plus-rank-one"] as const),
  ...(["wilkinson", "clement", 13] as const),
];
const ORDERS = [20, 45];

export const KRYLOV: Suite = {
  title: "a few extreme pairs with a small basis, of multiple eigenvalues, and from a start vector",
  steps: STEPS,
  on: ["files"],
  matrices: ({ types = TYPES, sizes = ORDERS }) =>
    types.flatMap((type) => {
      const fixed = typeof type === "string" && MATRIX_FAMILIES[type].order;
      return fixed ? [] : sizes.map((order) => ({ type, order, steps: STEPS }));
    }),
};
