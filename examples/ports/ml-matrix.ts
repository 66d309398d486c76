// npx eigencheck run --target js:examples/ports/ml-matrix.ts
import { defineTarget } from "eigencheck";
import { EigenvalueDecomposition } from "ml-matrix";

export default defineTarget({
  name: "ml-matrix",
  conventions: { vectors: "columns" },
  eigh(matrix) {
    const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
    return { values: realEigenvalues, vectors: eigenvectorMatrix.to2DArray() };
  },
});
