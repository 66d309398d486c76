/** The 21 matrix types of LAPACK's symmetric eigenvalue tests. */
import type { Precision } from "../../src/core/precision.js";

export type Spacing = "even" | "geometric" | "clustered";
export type Magnitude = "unit" | "large" | "small";

export type MatrixType = { readonly magnitude: Magnitude } & (
  | { readonly form: "zero" | "identity" | "random" }
  | { readonly form: "diagonal" | "dense" | "definite" | "tridiagonal"; readonly spacing: Spacing }
);

function fiveOf(form: "diagonal" | "dense" | "definite"): MatrixType[] {
  return [
    { form, spacing: "even", magnitude: "unit" },
    { form, spacing: "geometric", magnitude: "unit" },
    { form, spacing: "clustered", magnitude: "unit" },
    // LAPACK's comments call types 6 and 7 geometric; its code makes them even.
    { form, spacing: "even", magnitude: "large" },
    { form, spacing: "even", magnitude: "small" },
  ];
}

const TYPES: readonly MatrixType[] = [
  { form: "zero", magnitude: "unit" },
  { form: "identity", magnitude: "unit" },
  ...fiveOf("diagonal"),
  ...fiveOf("dense"),
  { form: "random", magnitude: "unit" },
  { form: "random", magnitude: "large" },
  { form: "random", magnitude: "small" },
  ...fiveOf("definite"),
  { form: "tridiagonal", spacing: "geometric", magnitude: "unit" },
];

/** 1 to 21. */
export const TYPE_NUMBERS: readonly number[] = TYPES.map((_, index) => index + 1);

export function matrixType(number: number): MatrixType {
  const type = TYPES[number - 1];
  if (!type) throw new RangeError(`there is no matrix type ${number}`);
  return type;
}

export function isPositiveType(number: number): boolean {
  const { form } = matrixType(number);
  return form === "definite" || form === "tridiagonal";
}

const FORM_TITLES: Readonly<Record<MatrixType["form"], string>> = {
  zero: "zero",
  identity: "identity",
  diagonal: "diagonal",
  dense: "dense",
  random: "random entries",
  definite: "positive definite",
  tridiagonal: "diagonally dominant tridiagonal",
};

export function typeTitle(number: number): string {
  const type = matrixType(number);
  const words = [FORM_TITLES[type.form]];
  if ("spacing" in type) words.push(`${type.spacing} spectrum`);
  if (type.magnitude !== "unit") words.push(type.magnitude);
  return words.join(", ");
}

/** The size of the largest eigenvalue, or of the largest entry when the entries are random. */
export function scaleOf(magnitude: Magnitude, order: number, { tiny, ulp }: Precision): number {
  if (magnitude === "large") return ulp / Math.sqrt(tiny) / order;
  if (magnitude === "small") return (Math.sqrt(tiny) * order) / ulp;
  return 1;
}
