// Save this as adapter.ts, and run:
//   npm install ml-matrix && npx eigencheck run --target js:adapter.ts
import { defineTarget } from "eigencheck";
import { EigenvalueDecomposition } from "ml-matrix";

export default defineTarget({
  // Replace this with a call of your solver. It gets an array of rows, and throws if it fails.
  eigh(matrix) {
    const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
    return { values: realEigenvalues, vectors: eigenvectorMatrix.to2DArray() };
  },

  // What the solver promises. eigencheck's docs/ports.md has all the conventions.
  name: "ml-matrix",
  conventions: {
    vectors: "columns", // or "rows"
    order: "ascending", // or "descending", or "any"
    // accuracy: 1e-8, // if it promises less than full precision
  },
});
