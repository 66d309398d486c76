import { expect, test } from "vitest";
import { generate } from "../../../matrices/index.ts";
import { eigh } from "../../../src/index.ts";
import "../../../harness/api/vitest.ts";

test("toDiagonalize takes a right decomposition, and gives the ratios of a wrong one", () => {
  const matrix = generate({ type: 9, size: 8, precision: "z" });
  const result = eigh(matrix);
  expect(result).toDiagonalize(matrix);
  result.values[0] -= 1e-9;
  expect(() => expect(result).toDiagonalize(matrix)).toThrow(
    /to diagonalize the matrix: residual [\d.e]+, orthogonality/,
  );
  expect(result).toDiagonalize(matrix, { precision: "c" });
  expect({ values: [] }).not.toDiagonalize(matrix);
});
