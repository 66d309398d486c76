/**
 * The lines with which a reproducer judges its answer, in the syntax that C and JavaScript share. They may use n, m, w(k),
 * z(i, j), a(i, j), first(j) and last(j), and they set `ratio`.
 */
import { PRECISIONS } from "../../../src/core/precision.js";
import { norm1 } from "../../checks/algebra.js";
import { allowance } from "../../checks/ratio.js";
import { allowedError, fullMatrixOf } from "../../kinds/standard/checks/extended.js";
import { type Eigenproblem, isEigenproblem } from "../../kinds/standard/problem.js";
import { STANDARD_ROUTINES } from "../../kinds/standard/routines/index.js";
import type { ConfirmedFailure } from "./confirmed-failure.js";

export interface Language {
  /** The words that declare a counter, a real variable, and one that is complex if the matrix is. */
  readonly counter: string;
  readonly real: string;
  readonly scalar: string;
  product(factors: readonly string[]): string;
  subtract(variable: string, value: string): string;
  list(name: string, values: Float64Array): string;
}

/** Entry (i, j) of a check's error: the product of `start`, less that of `term` summed over the inner counters. */
interface ErrorMatrix {
  readonly rows: string;
  readonly columns: string;
  readonly inner: Readonly<Record<string, string>>;
  readonly start: readonly string[];
  readonly term: readonly string[];
}

const DELTA = "(i == j ? 1 : 0)";

const ERRORS: Readonly<Record<string, ErrorMatrix>> = {
  orthogonality: { rows: "n", columns: "n", inner: { k: "m" }, start: [DELTA], term: ["z(i, k)", "conj(z(j, k))"] },
  "subset-orthogonality": {
    rows: "m",
    columns: "m",
    inner: { k: "n" },
    start: [DELTA],
    term: ["conj(z(k, i))", "z(k, j)"],
  },
  residual: {
    rows: "n",
    columns: "n",
    inner: { k: "m" },
    start: ["a(i, j)"],
    term: ["z(i, k)", "w(k)", "conj(z(j, k))"],
  },
  "subset-residual": {
    rows: "m",
    columns: "m",
    inner: { k: "n", l: "n" },
    start: [DELTA, "w(i)"],
    term: ["conj(z(k, i))", "a(k, l)", "z(l, j)"],
  },
  "pair-residual": {
    rows: "n",
    columns: "m",
    inner: { k: "n" },
    start: ["w(j)", "z(i, j)"],
    term: ["a(i, k)", "z(k, j)"],
  },
};

type Judgeable = ConfirmedFailure & { readonly problem: Eigenproblem };

const worst = (value: string): string => `ratio = larger(ratio, ${value});`;
const short = (x: number): string => x.toExponential(5);

function ofVectors({ problem, symptom, answer }: Judgeable, language: Language): string[] | undefined {
  const { check } = symptom.result;
  const isMixed = problem.basis?.re.some((value, at) => value !== Number(at % (problem.order + 1) === 0));
  if (!ERRORS[check] || !answer?.vectors || isMixed) return undefined;
  const { rows, columns, inner, start, term } = ERRORS[check];
  const { counter, real, scalar } = language;
  const loop = (name: string, end: string): string => `for (${counter} ${name} = 0; ${name} < ${end}; ${name}++)`;
  const { complex, tiny } = PRECISIONS[problem.precision];
  const product = (factors: readonly string[]): string =>
    language.product(complex ? factors : factors.map((factor) => factor.replace(/^conj\((.*)\)$/, "$1")));
  const norm = check.endsWith("residual") ? ` / ${short(Math.max(norm1(fullMatrixOf(problem)), tiny))}` : "";
  const size = `size(error)${norm}`;
  return [
    `${loop("j", columns)} {`,
    `  ${real} sum = 0;`,
    `  ${loop("i", rows)} {`,
    `    ${scalar} error = ${product(start)};`,
    `    ${Object.entries(inner)
      .map(([name, end]) => loop(name, end))
      .join(" ")} ${language.subtract("error", product(term))};`,
    check === "pair-residual" ? `    sum = hypot(sum, ${size});` : `    sum += ${size};`,
    "  }",
    `  ${worst(`sum / ${short(allowedError(check, problem, answer.vectors))}`)}`,
    "}",
  ];
}

function ofValues(
  { problem, symptom, due, radius, entry, answer, thresh }: Judgeable,
  { counter, list }: Language,
): string[] | undefined {
  const { ulp, tiny } = PRECISIONS[problem.precision];
  const { check } = symptom.result;
  const [unit, each] = [Math.max(radius * ulp, tiny), `for (${counter} k = 0; k < m; k++)`];
  const isCounted = entry.failure?.cause === "wrong number of eigenvalues";
  if (entry.failure && !isCounted) return undefined;
  if (isCounted || /^(identity|sturm-distance|agreement|set-distance)$/.test(check)) {
    const values = answer?.values?.toSorted();
    if (!due || (!isCounted && !values)) return undefined;
    // If two calls differ by THRESH, one of them is off by half of that. This one alone is made here.
    const share =
      isCounted || check === "identity" || check === "sturm-distance" ? 1 : check === "agreement" ? 1 / 2 : 1 / 4;
    const scale = share * unit * (isCounted || check === "identity" ? problem.order : allowance(problem.order));
    if (share < 1 && values?.every((value, k) => Math.abs(value - due[k]) < thresh * scale)) return undefined;
    return [
      list("due", due),
      `if (m != ${due.length}) ratio = 1e30;`,
      `else ${each} {`,
      `  ${counter} rank = 0;`,
      `  for (${counter} l = 0; l < m; l++) if (w(l) < w(k) || (w(l) == w(k) && l < k)) rank++;`,
      `  ${worst(`size(w(k) - due[rank]) / ${short(scale)}`)}`,
      "}",
    ];
  }
  const rows = `for (${counter} i = 0; i < n; i++)`;
  if (check === "finite")
    return [
      `${each} ${worst("0 * size(w(k))")}`,
      ...(answer?.vectors ? [`${each} ${rows} ${worst("0 * size(z(i, k))")}`] : []),
    ];
  if (check === "order" && !problem.byBlock) {
    const drop = STANDARD_ROUTINES[problem.routine].descending ? "w(k) - w(k - 1)" : "w(k - 1) - w(k)";
    const largest = Math.max(...(answer?.values ?? []).map(Math.abs));
    return [`${each} if (k > 0) ${worst(`(${drop}) / ${short(Math.max(largest * ulp, tiny))}`)}`];
  }
  if (check !== "support") return undefined;
  return [
    `${each} if (first(k) < 1 || first(k) > last(k) || last(k) > n) ratio = 1e30;`,
    `${each} ${rows} if (i + 1 < first(k) || i + 1 > last(k)) ${worst(`size(z(i, k)) / ${short(ulp)}`)}`,
  ];
}

/** Undefined if the failure is not one that these lines can see. */
export function judgingLines(failure: ConfirmedFailure, language: Language): string[] | undefined {
  const { problem } = failure;
  if (!isEigenproblem(problem)) return undefined;
  return ofVectors({ ...failure, problem }, language) ?? ofValues({ ...failure, problem }, language);
}
