/** The tests that fit the eigenvalues of any kind of problem. */
import type { Eigenpairs } from "../checks/decomposition.js";
import { disorder } from "../checks/eigenvalues.js";
import { finiteness } from "../checks/outputs.js";
import type { Test } from "./step.js";

export const FINITE: Test<Partial<Eigenpairs>, unknown> = {
  title: "finite output",
  check: "finite",
  ratio: ({ values, vectors }) => finiteness([values, vectors]),
};

export const ASCENDING: Test<Pick<Eigenpairs, "values">, unknown> = {
  title: "order of the eigenvalues",
  check: "order",
  ratio: ({ values }, { precision }) => disorder(values, precision),
};
