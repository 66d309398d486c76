import { selectColumns } from "../../../../src/core/matrix.js";
import { toCoordinates } from "../../../../src/core/sparse.js";
import { notConverged } from "../../../kinds/errors.js";
import { eigenvectorsOf, listIn, normalize, type PortBinding, positionsIn } from "../binding.js";

export const sparsePort: PortBinding<"sparse"> = {
  request: ({ matrix, search }) => [toCoordinates(matrix), { ...search, guess: search.guess?.slice() }],
  answer(result, problem, conventions) {
    if (result.converged === false) throw notConverged();
    const values = listIn(result, "values");
    const vectors = eigenvectorsOf(result, problem, values.length, conventions);
    normalize(vectors, conventions);
    const positions = positionsIn("ascending", values, conventions);
    return { values: Float64Array.from(positions, (k) => values[k]), vectors: selectColumns(vectors, positions) };
  },
};
