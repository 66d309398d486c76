/** The matrices of the special calls, most of them of small whole numbers. Arithmetic on those is often exact, so ties stay ties. */
import { dense, list, tridiagonal } from "./builders.js";
import type { Draw, Family } from "./family.js";

/** From −`most` to `most`. */
const whole = ({ random }: Draw, most: number): number => Math.floor((2 * most + 1) * random()) - most;

/** Whether there is an edge between i and j, for i > j. */
const GRAPHS: readonly ((n: number, i: number, j: number) => boolean)[] = [
  // A cycle, a star, a complete bipartite graph, a grid eight wide, and cliques of five.
  (n, i, j) => i - j === 1 || i - j === n - 1,
  (_, __, j) => j === 0,
  (_, i, j) => (i - j) % 2 === 1,
  (_, i, j) => i - j === 8 || (i - j === 1 && i % 8 > 0),
  (_, i, j) => Math.floor(i / 5) === Math.floor(j / 5),
];

function laplacian({ n, random }: Draw): ReturnType<typeof dense> {
  const graph = GRAPHS[Math.floor(random() * GRAPHS.length)];
  const edge = (i: number, j: number): number => Number(i !== j && graph(n, Math.max(i, j), Math.min(i, j)));
  return dense(n, (i, j) => (i === j ? list(n, (k) => edge(i, k)).reduce((sum, x) => sum + x) : 0 - edge(i, j)));
}

/**
 * Only a reduction's first reflector is sure to meet such a column, so the sign beside the diagonal goes by the order. The loss
 * is largest where the other entries are near the root of ulp: up to order 5 that of binary32, and then that of binary64.
 */
function nearlyTridiagonal({ n, random }: Draw): ReturnType<typeof dense> {
  const [beside, outside] = [n % 2 === 0 ? -1 : 1, n <= 5 ? 2 ** -12 : 2 ** -26];
  return dense(n, (i, j) => (i === j ? 2 * random() - 1 : (0.5 + random() / 2) * (i - j === 1 ? beside : outside)));
}

export const STRUCTURED_FAMILIES = {
  "identity-plus-rank-one": {
    title: "I + vvᵀ, with whole numbers from −2 to 2 in v",
    matrix(draw) {
      const v = list(draw.n, () => whole(draw, 2));
      return dense(draw.n, (i, j) => Number(i === j) + v[i] * v[j]);
    },
  },
  laplacian: { title: "the Laplacian of a cycle, a star, a grid, a bipartite graph or cliques", matrix: laplacian },
  cycle: {
    title: "the adjacency matrix of a cycle, whose inner eigenvalues are all double",
    matrix: ({ n }) => dense(n, (i, j) => Number(i > j && GRAPHS[0](n, i, j))),
  },
  "nearly-tridiagonal": {
    title: "tridiagonal but for tiny entries, on which a reflector of the wrong sign cancels",
    matrix: nearlyTridiagonal,
  },
  "small-integers": { title: "dense, with entries −1, 0 and 1", matrix: (draw) => dense(draw.n, () => whole(draw, 1)) },
  "whole-diagonal": {
    title: "diagonal, with whole numbers from −3 to 3",
    matrix: (draw) =>
      tridiagonal(
        draw.n,
        () => whole(draw, 3),
        () => 0,
      ),
  },
  "tied-blocks": {
    title: "blocks of order 2 and 1, whose whole eigenvalues lie on their Gershgorin bounds",
    matrix(draw) {
      const centres = list(draw.n, () => whole(draw, 2));
      return tridiagonal(
        draw.n,
        (i) => centres[i % 3 === 1 ? i - 1 : i],
        (i) => (i % 3 === 1 ? whole(draw, 2) || 1 : 0),
      );
    },
  },
  "heavy-ends": {
    title: "tridiagonal, with large entries at both ends, whose signs follow from the order",
    matrix(draw) {
      const signAt = (i: number): number => ((draw.n >> Math.min(i, 1)) & 1 ? -1 : 1);
      return tridiagonal(
        draw.n,
        (i) => (i === 0 || i === draw.n - 1 ? signAt(i) * (100 + i) : whole(draw, 2)),
        (i) => (i === 1 || i === draw.n - 1 ? -30 * signAt(i - 1) : 1),
      );
    },
  },
} satisfies Record<string, Family>;
