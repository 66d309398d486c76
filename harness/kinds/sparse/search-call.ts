/**
 * One search with all its options spelt out in its variant:
 *
 *     right-k5-b11                           the five rightmost pairs, with a basis of 11 and no corrector
 *     left-k2-b8-block2-diagonal-from_far    with a block, a corrector, and an eigenvector of the other end as the start
 */
import { CORRECTOR_NAMES, type CorrectorName } from "../../../src/core/correctors.js";
import { addMultiple, dot, norm2, rescale } from "../../../src/core/vector.js";
import { unitSized } from "../../checks/few-pairs.js";
import { lowestPair } from "../../checks/lanczos.js";
import { streamOf } from "../source.js";
import type { Context, ExactStep, Question } from "../step.js";
import {
  eigenvaluesOf,
  isSeparated,
  questionOf,
  RESTARTS,
  ROOMY,
  SMALL_ORDER,
  sparseOf,
  wantsMultiple,
} from "./inputs.js";
import { type SparseAnswer, type SparseProblem, STARTS, type Start } from "./problem.js";
import { BEYOND_START, TESTS } from "./tests.js";

export interface SearchCall {
  /** p for the p rightmost, −p for the p leftmost. A matrix of a lower order is asked for all that it has. */
  readonly eigenpairs: number;
  readonly basis: number;
  readonly block: number;
  readonly corrector: CorrectorName;
  readonly start?: Start;
}

/** What ARPACK and Spectra advise. With less, a restart can throw a wanted eigenvector away. */
export const leastBasis = (eigenpairs: number): number => Math.max(2 * Math.abs(eigenpairs) + 1, 4);

export function variantOfSearch({ eigenpairs, basis, block, corrector, start }: SearchCall): string {
  const extras = [block > 1 && `block${block}`, corrector !== "none" && corrector, start && `from_${start}`];
  return [eigenpairs < 0 ? "left" : "right", `k${Math.abs(eigenpairs)}`, `b${basis}`, ...extras]
    .filter(Boolean)
    .join("-");
}

/** Undefined if the variant is not that of a search that may be asked for. */
export function parseSearch(variant: string): SearchCall | undefined {
  const [, end, count, basis, block = 1] = /^(left|right)-k([1-9]\d?)-b(\d{1,3})(?:-block(\d+))?/.exec(variant) ?? [];
  const call: SearchCall = {
    eigenpairs: (end === "left" ? -1 : 1) * Number(count),
    basis: Number(basis),
    block: Number(block),
    corrector: CORRECTOR_NAMES.find((name) => variant.includes(`-${name}`)) ?? "none",
    start: STARTS.find((name) => variant.endsWith(`-from_${name}`)),
  };
  const isSound = call.basis >= leastBasis(call.eigenpairs) && call.block < call.basis;
  return isSound && variantOfSearch(call) === variant ? call : undefined;
}

/** Of length 1. */
function guessFor(context: Context, eigenpairs: number, start: Start): Float64Array {
  const sign = (start === "far" ? 1 : -1) * Math.sign(eigenpairs);
  const eigenvector = context.once(`lowest of ${sign} A`, () => {
    const { a } = unitSized(sparseOf(context), sign);
    return lowestPair(a, Math.min(a.order, SMALL_ORDER)).vector;
  });
  if (start !== "orthogonal") return eigenvector;
  const [along, guess] = [eigenvector, eigenvector.map(streamOf(context.source, "guess")).map((x) => x - 0.5)].map(
    (re) => ({ re, im: null }),
  );
  addMultiple(guess, { re: -dot(along, guess).re, im: 0 }, along);
  rescale(guess, 1 / norm2(guess));
  return guess.re;
}

/** Where the solver may give up, there is no point in waiting long for it. */
const FEW_RESTARTS = 200;

function pose(context: Context, call: SearchCall): Question<SparseAnswer, SparseProblem> {
  const [{ basis, block, corrector, start }, { order }, exact] = [call, context.source, eigenvaluesOf(context)];
  const eigenpairs = Math.max(Math.min(call.eigenpairs, order), -order);
  const converges = basis >= order || (exact !== undefined && isSeparated(exact, eigenpairs, basis));
  const isSmall = basis < Math.min(order, Math.abs(eigenpairs) + ROOMY);
  // A Krylov space may end before it holds the wanted pairs, and a solver may say so.
  const mayStop = isSmall && exact && wantsMultiple(exact, eigenpairs);
  const endsEarly = start === "wanted" || start === "far" || mayStop;
  const guess = start && { guess: guessFor(context, eigenpairs, start) };
  return questionOf(
    context,
    { eigenpairs, basis, block, maxRestarts: converges ? RESTARTS : FEW_RESTARTS, corrector, ...guess },
    { mayGiveUp: !converges || endsEarly, mayStop, start },
  );
}

export function stepOfSearch(call: SearchCall): ExactStep<SparseAnswer, SparseProblem> {
  return {
    routine: "davidson",
    variant: variantOfSearch(call),
    // A start vector is real, and what it leaves out is told from the whole spectrum.
    only: ({ precision, order }) =>
      call.start ? precision === "d" && order > 1 && order <= SMALL_ORDER : precision === "d" || precision === "z",
    pose: (context) => pose(context, call),
    tests: call.start ? [...TESTS, BEYOND_START] : TESTS,
  };
}
