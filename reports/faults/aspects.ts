/** The ways in which an answer can be wrong. Several checks look at each, and one wrong answer often shows in several. */
import type { Result } from "../record/schema.js";

interface Row {
  readonly checks: readonly string[];
  /** What a hunt calls it. */
  readonly symptom?: string;
  /** What the routine does when a ratio is gross, and when the worst is marginal if that is another matter. */
  readonly does: readonly [gross: string, marginal?: string];
  /** The eigenpairs are right in spite of it. */
  readonly isContract?: true;
  /** The symptoms that come with it as a matter of course. */
  readonly spoils?: readonly string[];
}

/** The symptom of an error that an eigenvalue on the wrong side of a bound can cause. */
export const MISCOUNT = "returns the wrong number of eigenvalues";

/** Each is nearer to the cause than those after it, and names a fault that has both. */
const ROWS = {
  finite: {
    checks: ["finite"],
    symptom: "output that is not finite",
    does: ["returns NaN or infinity, and reports success"],
    spoils: ["order", "values", "pair", "orthogonality", "residual", "reduction", "unitary", "consistency"],
  },
  values: {
    checks: [
      ...["identity", "closed-form", "sturm-distance", "relative-error", "agreement", "extreme", "within-abstol"],
      ...["same-values", "same-count", "ground-energy", "variational", "pencil-values", "pencil-closed-form"],
      ...["interlacing", "secular-root", "enclosure", "enclosure-width", "enclosed-range"],
    ],
    symptom: "wrong eigenvalues",
    does: ["returns wrong eigenvalues", "returns inaccurate eigenvalues"],
    spoils: ["order", "pair", "residual", "consistency", "truncation", "delta", "representation", MISCOUNT],
  },
  /** Two calls of one routine differ, and the check cannot tell which is wrong. */
  consistency: {
    checks: ["loose-agreement", "set-distance"],
    symptom: "wrong eigenvalues",
    does: ["returns eigenvalues that differ from one way of calling it to another"],
  },
  pair: {
    checks: [
      "pair-residual",
      "sparse-residual",
      "tolerance",
      "same-subspaces",
      "variance",
      "pencil-pair-residual",
      "pencil-residual",
    ],
    symptom: "large residual",
    does: ["returns pairs that do not satisfy Az = λz", "returns pairs with a large residual"],
    spoils: ["values", "order", "orthogonality", "residual", "consistency", "support"],
  },
  reduction: {
    checks: ["reduction-residual", "standard-form", "transform-residual"],
    symptom: "large residual",
    does: ["returns a reduction that does not give the matrix back", "returns an inaccurate reduction"],
    spoils: ["values", "unitary"],
  },
  orthogonality: {
    checks: [
      "orthogonality",
      "subset-orthogonality",
      "sparse-orthogonality",
      "normalisation",
      "kept-bases",
      "mass-orthogonality",
      "unit-length",
    ],
    symptom: "loss of orthogonality",
    does: ["returns eigenvectors that are not orthonormal"],
    spoils: ["residual", "support"],
  },
  /** Of all the pairs together, so that a loss of orthogonality shows in it too. */
  residual: {
    checks: ["residual", "subset-residual"],
    symptom: "large residual",
    does: ["returns pairs that do not give the matrix back", "returns pairs with a large residual"],
  },
  unitary: {
    checks: ["unitary-agreement"],
    symptom: "loss of orthogonality",
    does: ["returns a wrong Q", "returns an inaccurate Q"],
  },
  delta: {
    checks: ["secular-delta"],
    symptom: "wrong DELTA",
    does: ["returns a wrong DELTA", "returns an inaccurate DELTA"],
  },
  deflation: {
    checks: ["deflated-form", "deflated-poles", "deflated-basis"],
    symptom: "wrong deflation",
    does: ["returns a deflated problem that is not the one it was given", "deflates what is not negligible"],
  },
  representation: {
    checks: ["representation", "gaps", "discs"],
    symptom: "wrong representation",
    does: [
      "returns a wrong LDLᵀ, or wrong gaps or discs for it",
      "returns an inaccurate LDLᵀ, or inaccurate gaps or discs for it",
    ],
  },
  factor: {
    checks: ["mass-factor"],
    symptom: "wrong factor",
    does: ["returns a wrong factor of B", "returns an inaccurate factor of B"],
  },
  order: {
    checks: ["order"],
    symptom: "eigenvalues out of order",
    does: ["returns the eigenvalues out of order"],
    isContract: true,
    spoils: ["consistency"],
  },
  support: {
    checks: ["support"],
    symptom: "wrong ISUPPZ",
    does: ["returns an ISUPPZ that leaves out nonzero entries"],
    isContract: true,
  },
  copies: {
    checks: ["copies"],
    does: ["misses copies of a multiple eigenvalue, as a method that works from one vector may"],
  },
  beyondStart: {
    checks: ["beyond-start"],
    does: ["misses eigenvalues that its start vector has no part along, as a Krylov method may"],
  },
  observables: {
    checks: ["observables"],
    symptom: "wrong expectation values",
    does: ["reports expectation values that are not those of its state"],
  },
  truncation: { checks: ["truncation"], symptom: "too much weight cut", does: ["cuts more weight than it has to"] },
  status: { checks: ["same-status"], does: ["answers where the reference does not"], isContract: true },
  refusal: { checks: ["refusal"], does: ["does not refuse an illegal argument"], isContract: true },
  query: { checks: ["size-query"], does: ["answers a workspace query with less than it needs"], isContract: true },
  blocking: {
    checks: ["blocking-query"],
    does: ["asks for too little workspace to run blocked code"],
    isContract: true,
  },
  columns: { checks: ["column-query"], does: ["answers NZC = −1 with the wrong number"], isContract: true },
  sizeOnExit: { checks: ["size-on-exit"], does: ["leaves a size in WORK(1) that is too small"], isContract: true },
  ifail: { checks: ["ifail"], does: ["leaves IFAIL nonzero after a success"], isContract: true },
  supportBounds: { checks: ["support-bounds"], does: ["returns an ISUPPZ outside the matrix"], isContract: true },
  iblock: { checks: ["iblock"], does: ["names the wrong block in IBLOCK"], isContract: true },
  formOnExit: {
    checks: ["form-on-exit"],
    does: ["does not leave the tridiagonal form in the matrix's place"],
    isContract: true,
  },
  unitaryOnExit: { checks: ["unitary-on-exit"], does: ["returns a Q that is not unitary"], isContract: true },
  definiteness: { checks: ["definiteness"], does: ["does not report the minor that is not positive"] },
  nonfinite: { checks: ["nonfinite-input"], does: ["reports success with eigenvalues missing"], isContract: true },
  time: { checks: ["scaled-time"], does: ["takes many times as long"], isContract: true },
} satisfies Record<string, Row>;

export type Aspect = keyof typeof ROWS;
export const ASPECTS: Readonly<Record<Aspect, Row>> = ROWS;
export const ASPECT_NAMES = Object.keys(ROWS) as Aspect[];

export const isAspect = (name: string): name is Aspect => Object.hasOwn(ROWS, name);

const BY_CHECK = new Map(ASPECT_NAMES.flatMap((name) => ASPECTS[name].checks.map((check) => [check, name] as const)));

/** LAPACK's tests of agreement with another routine, whose answer is used only once it has been checked. */
const AGAINST_TRUSTED: readonly unknown[] = [12, 18];

/** Undefined for a side effect, and for a check of a later eigencheck. */
export function aspectOf({ check, test }: Pick<Result, "check" | "test">): Aspect | undefined {
  return check === "agreement" && !AGAINST_TRUSTED.includes(test) ? "consistency" : BY_CHECK.get(check);
}
