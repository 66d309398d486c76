/** The phrases for a result, a test and a set of cases, which every report shares. */
import { errorOf, formatResult } from "../record/results.js";
import type { CaseEntry, Result, RunHeader } from "../record/schema.js";
import { counted, formatNumbers } from "../text/numbers.js";
import { compare, Groups } from "./groups.js";
import type { Example } from "./score.js";

export const contrastOf = ({ got, due }: Result): string | undefined => got && `${got}, expected ${due}`;

export function describeExample({ entry, result }: Example): string {
  const failure = errorOf({ entry, result });
  if (!failure) return [`${result.outcome}, ratio ${formatResult(result)}`, contrastOf(result) ?? []].flat().join("; ");
  return failure.detail ? `${failure.outcome}, ${failure.detail}` : failure.outcome;
}

const titles = new WeakMap<RunHeader["tests"], Groups<string>>();

const withNumber = (title: string, number?: number): string =>
  number === undefined ? title : `${title} (test ${number})`;

export function variantOf({ id }: Pick<CaseEntry, "id">): string {
  const start = id.indexOf(":") + 1;
  return id.slice(start, id.indexOf(":", start));
}

export function testTitle(
  tests: RunHeader["tests"],
  { family, id }: Pick<CaseEntry, "family" | "id">,
  { check, test }: Result,
): string {
  let known = titles.get(tests);
  if (!known) {
    known = new Groups();
    for (const t of tests)
      known.at([t.family, t.variant, t.check, t.number ?? ""], () => withNumber(t.title, t.number));
    titles.set(tests, known);
  }
  return known.find([family, variantOf({ id }), check, test ?? ""]) ?? withNumber(check, test);
}

/** Where some cases lie. */
export class Spread {
  cases = 0;
  /** Types, families or files. */
  readonly matrices = new Set<CaseEntry["matrix"]>();
  readonly orders = new Set<number>();

  include({ matrix, order }: Pick<CaseEntry, "matrix" | "order">): void {
    this.cases++;
    this.matrices.add(matrix);
    this.orders.add(order);
  }
}

/** As in "types 3-5, wilkinson". */
export function describeMatrices(matrices: readonly CaseEntry["matrix"][], mostNames: number = 3): string {
  const types = matrices.filter((matrix) => typeof matrix === "number");
  const names = matrices.filter((matrix) => typeof matrix === "string").sort(compare);
  return [
    ...(types.length > 0 ? [`type${types.length > 1 ? "s" : ""} ${formatNumbers(types)}`] : []),
    ...(names.length > mostNames ? [`${names[0]} and ${names.length - 1} others`] : names),
  ].join(", ");
}

/** As in "3 cases; type 9; n = 40, 80". */
export function describeSpread({ cases, matrices, orders }: Spread): string {
  return `${counted(cases, "case")}; ${describeMatrices([...matrices])}; n = ${formatNumbers(orders)}`;
}
