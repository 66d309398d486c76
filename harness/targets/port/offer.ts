/** What a port declares, checked, and which routines that lets it be asked for. */
import { choice, requireKeys } from "../../../src/api/options.js";
import { InputError } from "../../../src/core/errors.js";
import { PRECISION_LETTERS, type PrecisionLetter } from "../../../src/core/precision.js";
import { NotRunnable } from "../../kinds/errors.js";
import { isLapacks, ROUTINE_KEYS, routineName, routineNames } from "../../kinds/index.js";
import type { Problem } from "../../kinds/problem.js";
import type { Conventions } from "./definition.js";

export const SWITCHES = ["normalized", "orthogonal", "empty", "extremeScales"] as const;

/** With a larger error hardly any answer could fail. */
const LOOSEST = 0.01;

function checkAccuracy(accuracy: unknown): void {
  const isTable = typeof accuracy === "object" && accuracy !== null && !Array.isArray(accuracy);
  if (isTable) requireKeys("accuracy", accuracy, PRECISION_LETTERS);
  const errors = isTable ? Object.values(accuracy) : [accuracy];
  if (errors.length === 0 || !errors.every((error) => typeof error === "number" && error > 0 && error <= LOOSEST))
    throw new InputError(
      `accuracy must be a relative error above 0 and up to ${LOOSEST}, or one for each precision, such as { s: 1e-3, d: 1e-8 }`,
    );
}

export function checkConventions(conventions: Conventions): Conventions {
  requireKeys("conventions", conventions, [
    "layout",
    "vectors",
    "order",
    "precisions",
    "accuracy",
    "orders",
    ...SWITCHES,
  ]);
  choice("layout", conventions.layout, ["nested", "flat"]);
  choice("vectors", conventions.vectors, ["rows", "columns"]);
  if (/^\d/.test(`${conventions.order}`))
    throw new InputError('"order" is that of the eigenvalues. Is "orders" meant?');
  choice("order", conventions.order, ["ascending", "descending", "any"]);
  for (const name of SWITCHES) choice(name, conventions[name], [true, false]);
  const { precisions = [], accuracy, orders = [1] } = conventions;
  if (accuracy !== undefined) checkAccuracy(accuracy);
  if (!(Array.isArray(orders) && orders.length > 0 && orders.every((order) => Number.isInteger(order) && order > 0)))
    throw new InputError("orders must be a list of positive integers, such as [2, 3]");
  if (!Array.isArray(precisions)) throw new InputError('precisions must be an array, such as ["d", "z"]');
  for (const letter of precisions) choice("a precision", letter, PRECISION_LETTERS);
  return conventions;
}

export const camelCase = (name: string): string => name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
const KNOWN = new Set(ROUTINE_KEYS.flatMap((routine) => [routine, camelCase(routine), ...routineNames(routine)]));

export const isRoutineName = (name: string): boolean => KNOWN.has(name);

export class PortOffer {
  constructor(
    private readonly names: readonly string[],
    readonly conventions: Conventions,
  ) {
    checkConventions(conventions);
    if (names.some(isRoutineName)) return;
    const has = names.length > 0 ? ` It has ${names.join(", ")}` : "";
    throw new InputError(`it offers neither eigh nor a routine that \`eigencheck list\` shows.${has}`);
  }

  /** The port's own name for the routine: dsyevr, or syevr for every precision that it declares. */
  nameFor(routine: string, letter: PrecisionLetter): string | undefined {
    const isDeclared = (this.conventions.precisions ?? ["d"]).includes(letter);
    const candidates = [
      ...(isLapacks(routine) ? [routineName(routine, letter)] : []),
      ...(isDeclared ? [routine, camelCase(routine)] : []),
    ];
    return candidates.find((name) => this.names.includes(name));
  }

  lacks(routine: string, letter: PrecisionLetter): string | null {
    if (this.nameFor(routine, letter)) return null;
    const isNamed = this.names.includes(routine) || this.names.includes(camelCase(routine));
    return isNamed
      ? `the port declares precision ${(this.conventions.precisions ?? ["d"]).join(", ")} only`
      : "the port has no such routine";
  }

  /** Throws `NotRunnable` for a problem that the port does not promise to take. */
  requirePromised(problem: Problem): void {
    const { empty, extremeScales, orders } = this.conventions;
    if (orders?.includes(problem.order) === false)
      throw new NotRunnable(`the port takes only n = ${orders.join(", ")}`);
    if (problem.order === 0 && !empty) throw new NotRunnable("the port does not declare that it takes an empty matrix");
    if ("isExtreme" in problem && problem.isExtreme && !(extremeScales ?? problem.routine !== "eigh")) {
      throw new NotRunnable("the port does not declare that it takes matrices near overflow and underflow");
    }
  }
}
