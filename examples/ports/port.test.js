// npx vitest run examples
import { describeTarget } from "eigencheck/vitest";
import { expect, test } from "vitest";
import port from "./adapter.ts";

describeTarget(port, { sizes: [1, 2, 5, 20] });

test("one matrix of our own", async () => {
  const matrix = [
    [2, 1],
    [1, 3],
  ];
  expect(await port.eigh(matrix)).toDiagonalize(matrix, { vectors: "columns" });
});
