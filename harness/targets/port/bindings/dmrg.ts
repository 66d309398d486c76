import type { Matrix } from "../../../../src/core/matrix.js";
import type { ProductState } from "../../../../src/core/product-state.js";
import { toCoordinates } from "../../../../src/core/sparse.js";
import { matrixOf, wrongShape } from "../arrays.js";
import { fieldOf, listFor, listIn, numberOf, type PortBinding, type PortResult } from "../binding.js";

function stateOf(result: PortResult, length: number): ProductState {
  const sizes = [1, ...listIn(result, "bonds"), 1];
  const numbers = listIn(result, "state");
  if (sizes.length !== length + 1) throw wrongShape("bonds", `${length - 1} numbers are due`);
  let at = 0;
  const next = (i: number): Matrix => {
    const [rows, columns] = [sizes[i], sizes[i + 1]];
    at += rows * columns;
    return matrixOf("state", numbers.subarray(at - rows * columns, at), { rows, columns, complex: false });
  };
  return {
    sites: Array.from({ length }, (_, i) => [next(i), next(i)] as const),
    center: Number(fieldOf(result, "center")),
  };
}

export const dmrgPort: PortBinding<"dmrg"> = {
  request(problem, conventions) {
    if (problem.routine === "dmrg-particle") return [toCoordinates(problem.hamiltonian), { sweeps: problem.sweeps }];
    const { model, ...settings } = problem.chain;
    const input = Object.entries({ ...structuredClone(model), fields: listFor(model.fields, conventions) });
    return [Object.fromEntries(input.filter(([, value]) => value !== undefined)), settings];
  },
  answer(result, problem) {
    const energy = numberOf(result, "energy");
    if (problem.routine === "dmrg-particle") return { energy, wavefunction: listIn(result, "wavefunction") };
    const { length } = problem.chain.model;
    return {
      energy,
      state: stateOf(result, length),
      magnetisation: listIn(result, "magnetisation"),
      exchange: matrixOf("exchange", fieldOf(result, "exchange"), { rows: length, columns: length, complex: false }).re,
      truncationError: numberOf(result, "truncationError"),
    };
  },
};
