/**
 * The lines with which a reproducer judges its answer, in the syntax that C and JavaScript share. They may use n, m, w(k),
 * z(i, j), first(j), last(j), other(i) and the tables, and they set `ratio`.
 */

import type { Matrix } from "../../../src/core/matrix.js";
import type { Precision } from "../../../src/core/precision.js";
import { PRECISIONS } from "../../../src/core/precision.js";
import { allowance } from "../../checks/ratio.js";
import type { Options } from "../../kinds/fortran/options.js";
import { calledRoutine, kindOf } from "../../kinds/index.js";
import type { VectorCheck } from "../../kinds/recheck.js";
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

const worst = (value: string): string => `ratio = larger(ratio, ${value});`;
const short = (x: number): string => x.toExponential(5);

function ofVectors(error: VectorCheck, { complex }: Precision, language: Language): string[] {
  const { rows, columns, inner, start, terms, norm, allowed, slack, length } = error;
  const { counter, real, scalar } = language;
  const loop = (name: string, end: string): string => `for (${counter} ${name} = 0; ${name} < ${end}; ${name}++)`;
  const product = (factors: readonly string[]): string =>
    language.product(complex ? factors : factors.map((factor) => factor.replace(/^conj\((.*)\)$/, "$1")));
  const [size, isRelative] = [`size(error)${norm === 1 ? "" : ` / ${short(norm)}`}`, length === "relative"];
  const loops = Object.entries(inner).map(([name, end]) => loop(name, end));
  return [
    `${loop("j", columns)} {`,
    `  ${real} sum = 0${isRelative ? ", whole = 0" : ""};`,
    `  ${loop("i", rows)} {`,
    `    ${scalar} error = ${product(start)};`,
    ...terms.map((term) => `    ${loops.join(" ")} ${language.subtract("error", product(term))};`),
    length ? `    sum = hypot(sum, ${size});` : `    sum += ${size};`,
    ...(isRelative ? ["    whole = hypot(whole, size(z(i, j)));"] : []),
    "  }",
    `  ${worst(`${slack ? `(sum - ${slack})` : "sum"} / ${isRelative ? "whole / " : ""}${short(allowed)}`)}`,
    "}",
  ];
}

function ofValues(
  {
    problem,
    symptom,
    due,
    bounds,
    other,
    radius,
    entry,
    answer,
    thresh,
  }: ConfirmedFailure & { readonly problem: Options },
  { counter, list }: Language,
): string[] | undefined {
  const { ulp, tiny } = PRECISIONS[problem.precision];
  const { check } = symptom.result;
  const [unit, each] = [Math.max(radius * ulp, tiny), `for (${counter} k = 0; k < m; k++)`];
  const isCounted = entry.failure?.cause === "wrong number of eigenvalues";
  if (entry.failure && !isCounted) return undefined;
  if (
    isCounted ||
    /^(identity|sturm-distance|agreement|set-distance|pencil-values|secular-root|extreme)$/.test(check)
  ) {
    const values = answer?.values?.toSorted();
    if (!due || (!isCounted && !values)) return undefined;
    // If two calls differ by THRESH, one of them is off by half of that. This one alone is made here.
    const share = isCounted ? 1 : check === "agreement" ? 1 / 2 : check === "set-distance" ? 1 / 4 : 1;
    const scale = share * unit * (isCounted || check === "identity" ? problem.order : allowance(problem.order));
    if (share < 1 && values?.every((value, k) => Math.abs(value - due[k]) < thresh * scale)) return undefined;
    return [
      list("due", due),
      ...(bounds ? [list("bound", bounds)] : []),
      `if (m != ${due.length}) ratio = 1e30;`,
      `else ${each} {`,
      `  ${counter} rank = 0;`,
      `  for (${counter} l = 0; l < m; l++) if (w(l) < w(k) || (w(l) == w(k) && l < k)) rank++;`,
      `  ${worst(`size(w(k) - due[rank]) / ${bounds ? "bound[rank]" : short(scale)}`)}`,
      "}",
    ];
  }
  const rows = `for (${counter} i = 0; i < n; i++)`;
  if (check === other?.check)
    return [
      list("due", other.due),
      list("bound", other.bounds),
      `${rows} ${worst("size(other(i) - due[i]) / bound[i]")}`,
    ];
  if (check === "finite")
    return [
      `${each} ${worst("0 * size(w(k))")}`,
      ...(answer?.vectors ? [`${each} ${rows} ${worst("0 * size(z(i, k))")}`] : []),
    ];
  if (check === "order" && answer?.values && !problem.byBlock) {
    const drop = calledRoutine(problem.routine).row.descending ? "w(k) - w(k - 1)" : "w(k - 1) - w(k)";
    const largest = Math.max(...answer.values.map(Math.abs));
    return [`${each} if (k > 0) ${worst(`(${drop}) / ${short(Math.max(largest * ulp, tiny))}`)}`];
  }
  if (check !== "support") return undefined;
  return [
    `${each} if (first(k) < 1 || first(k) > last(k) || last(k) > n) ratio = 1e30;`,
    `${each} ${rows} if (i + 1 < first(k) || i + 1 > last(k)) ${worst(`size(z(i, k)) / ${short(ulp)}`)}`,
  ];
}

export interface Verdict {
  readonly lines: readonly string[];
  /** Those that the lines name. */
  readonly tables: readonly (readonly [name: string, Matrix])[];
  uses(name: string): boolean;
}

/** Undefined if the failure is not one that these lines can see. */
export function judgingLines(failure: ConfirmedFailure, language: Language): Verdict | undefined {
  const { problem, symptom, answer } = failure;
  const { recheck } = kindOf(problem);
  const error = answer?.vectors && recheck?.ofVectors(symptom.result.check, problem, answer.vectors);
  const lines = error
    ? ofVectors(error, PRECISIONS[problem.precision], language)
    : failure.due && ofValues(failure, language);
  if (!lines) return undefined;
  const uses = (name: string): boolean => lines.some((line) => new RegExp(`\\b${name}\\(`).test(line));
  return { lines, uses, tables: Object.entries(error?.tables ?? {}).filter(([name]) => uses(name)) };
}
