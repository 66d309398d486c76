// npx eigencheck run --target js:examples/ports/mathjs.js --sizes 1-5,20,40
import { defineTarget } from "eigencheck";
import { eigs, version } from "mathjs";

export default defineTarget({
  name: "mathjs",
  version,
  // It sorts by absolute value.
  conventions: { order: "any" },
  eigh(matrix, { vectors }) {
    // By default it promises only 1e-12.
    const { values, eigenvectors } = eigs(matrix, { eigenvectors: vectors, precision: 1e-15 });
    return { values, vectors: eigenvectors?.map(({ vector }) => vector) };
  },
});
