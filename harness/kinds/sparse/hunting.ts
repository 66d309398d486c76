/** The searches that a hunt makes, and how a reproducer judges their answers. */
import { CORRECTOR_NAMES } from "../../../src/core/correctors.js";
import { PRECISIONS } from "../../../src/core/precision.js";
import { toDense } from "../../../src/core/sparse.js";
import { realIfPossible } from "../../checks/algebra.js";
import { spectrumOf } from "../../checks/sturm.js";
import type { OwnCalls } from "../own-calls.js";
import { type Due, ERRORS, type Recheck } from "../recheck.js";
import { CHANCE_FACTOR } from "./checks.js";
import { type SparseProblem, STARTS } from "./problem.js";
import { leastBasis, parseSearch, type SearchCall, stepOfSearch, variantOfSearch } from "./search-call.js";

function plainerSearches(call: SearchCall): SearchCall[] {
  const [{ eigenpairs, basis }, sign] = [call, Math.sign(call.eigenpairs)];
  const changes: Partial<SearchCall>[] = [
    { start: undefined },
    { corrector: "none" },
    { block: 1 },
    ...[sign, eigenpairs - sign].map((fewer) => ({ eigenpairs: fewer })),
    ...[leastBasis(eigenpairs), basis >> 1, basis - 1].map((smaller) => ({ basis: smaller })),
  ];
  return changes.map((change) => ({ ...call, ...change }));
}

export const SPARSE_CALLS: OwnCalls<"sparse"> = {
  precisions: ["d", "z"],
  stepOf(_, variant) {
    const call = parseSearch(variant);
    return call && stepOfSearch(call);
  },
  randomVariant(_, order, dice) {
    const count = dice.whole(1, Math.max(Math.min(dice.pick([3, 10]), order - 1), 1));
    return variantOfSearch({
      eigenpairs: dice.sign() * count,
      basis: leastBasis(count) + dice.whole(0, dice.pick([2, 20])),
      block: dice.pick([1, 1, 2, 3]),
      // A port of Lanczos's method skips the others.
      corrector: dice.chance(0.6) ? "none" : dice.pick(CORRECTOR_NAMES),
      start: dice.chance(0.2) ? dice.pick(STARTS) : undefined,
    });
  },
  plainer(variant) {
    const call = parseSearch(variant);
    return call ? plainerSearches(call).map(variantOfSearch) : [];
  },
  spellOut: ({ search, start, matrix }) => ({
    variants: [variantOfSearch({ ...search, start })],
    matrix: toDense(matrix),
  }),
};

/** From the whole matrix, so only for a small one. */
export function extremeValues({
  matrix,
  search: { eigenpairs, tolerance, anorm },
}: SparseProblem): Due & Required<Pick<Due, "bounds">> {
  const { exact, radius } = spectrumOf(toDense(matrix));
  const due = eigenpairs < 0 ? exact.slice(0, -eigenpairs) : exact.slice(-eigenpairs);
  return { due, radius, bounds: due.map(() => CHANCE_FACTOR * tolerance * anorm) };
}

export const SPARSE_RECHECK: Recheck<"sparse"> = {
  due: extremeValues,
  ofVectors(check, { matrix, search: { tolerance, anorm }, order, precision }) {
    const rounding = order * PRECISIONS[precision].ulp;
    if (check === "sparse-orthogonality")
      return { ...ERRORS["subset-orthogonality"], tables: {}, norm: 1, allowed: rounding };
    const tables = { a: realIfPossible(toDense(matrix)) };
    const residual = { ...ERRORS["pair-residual"], tables, norm: anorm, length: "plain" as const };
    if (check === "tolerance") return { ...residual, allowed: rounding, slack: tolerance };
    return check === "sparse-residual" ? { ...residual, allowed: tolerance + rounding } : undefined;
  },
};
