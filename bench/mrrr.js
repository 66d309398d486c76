// How MRRR's time grows with the order of a random tridiagonal matrix, and its memory with that of a few pairs.
import { eighTridiagonal } from "eigencheck/solvers";
import seedrandom from "seedrandom";
import { machine, rounded, timed } from "./support.js";

function randomTridiagonal(n) {
  const random = seedrandom(`bench/${n}`);
  return [n, n - 1].map((length) => Float64Array.from({ length }, () => 2 * random() - 1));
}

// First, while the peak of the process is still that of Node alone.
const [ORDER, PAIRS] = [200_000, 20];
const large = randomTridiagonal(ORDER);
const before = process.resourceUsage().maxRSS;
eighTridiagonal(...large, { method: "mrrr", range: { start: ORDER / 2, end: ORDER / 2 + PAIRS } });
const growth = 1024 * (process.resourceUsage().maxRSS - before);
console.log(`MRRR; ${machine()}`);
console.log(
  `${PAIRS} pairs at n = ${ORDER}: peak memory grew by ${rounded(growth / (8 * ORDER * PAIRS))} times the vectors' own size`,
);

let previous;
console.table(
  [2000, 4000, 8000].map((n) => {
    const matrix = randomTridiagonal(n);
    let repaired;
    const { best } = timed(3, () => {
      ({ repaired } = eighTridiagonal(...matrix, { method: "mrrr" }));
    });
    const row = {
      n,
      seconds: rounded(best),
      "× the one before": previous ? rounded(best / previous) : "",
      "vectors repaired": repaired,
    };
    previous = best;
    return row;
  }),
);
