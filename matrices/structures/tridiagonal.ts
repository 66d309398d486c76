/** Random tridiagonal matrices, of size about 1, with the kinds of structure that solvers trip on. */
import type { Precision } from "../../src/core/precision.js";
import type { Tridiagonal } from "../../src/core/tridiagonal.js";
import type { Dice } from "./dice.js";

export interface Draw {
  readonly n: number;
  readonly precision: Precision;
  readonly dice: Dice;
}

type Entries = (i: number) => number;

const made = (n: number, diagonal: Entries, offDiagonal: Entries): Tridiagonal => ({
  diagonal: Float64Array.from({ length: n }, (_, i) => diagonal(i)),
  offDiagonal: Float64Array.from({ length: n - 1 }, (_, i) => offDiagonal(i)),
});

/** Near one of the sizes at which a solver decides that an entry does not matter: ulp, √ulp, ulp², or underflow of its square. */
export function nearlyNothing({ precision: { ulp, tiny }, dice }: Draw): number {
  const level = dice.pick([
    ulp,
    ulp,
    Math.sqrt(ulp),
    Math.sqrt(ulp),
    ulp * ulp,
    Math.sqrt(tiny),
    dice.magnitude(ulp, 1),
  ]);
  return level * dice.magnitude(1 / 16, 16);
}

/** Sizes that fall, rise, or fall and rise again, over a random number of binades. */
export function grading({ n, precision: { ulp }, dice }: Draw): Entries {
  const span = Math.log2(dice.magnitude(dice.pick([ulp, ulp * ulp * ulp]), 0.01));
  const shape = dice.pick<(t: number) => number>([
    (t) => t,
    (t) => 1 - t,
    (t) => Math.abs(2 * t - 1),
    (t) => 1 - Math.abs(2 * t - 1),
    () => dice.unit(),
  ]);
  const sizes = Array.from({ length: n }, (_, i) => 2 ** Math.round(span * shape(i / Math.max(n - 1, 1))));
  return (i) => sizes[i];
}

/** Values round a few centres, some ulp apart or many. */
export function clusters({ precision: { ulp }, dice }: Draw): Entries {
  const centres = Array.from({ length: dice.whole(1, 3) }, () => dice.pick([1, 1, -1, 0, dice.signed()]));
  const [step, reach] = [dice.chance(0.6) ? ulp : dice.magnitude(ulp, 1e-2), dice.pick([1, 4, 30])];
  return () => dice.pick(centres) + step * dice.whole(-reach, reach);
}

/** From a handful of values, so that exact ties and exact cancellation happen. */
export function repeats({ dice }: Draw): Entries {
  const values = Array.from({ length: dice.whole(1, 4) }, () => dice.pick([0, 1, -1, 2, 0.5, 3, dice.signed()]));
  return () => dice.pick(values);
}

function glued(draw: Draw): Tridiagonal {
  const { n, dice } = draw;
  const size = dice.whole(1, Math.max(1, n >> 1));
  const block = randomTridiagonal({ ...draw, n: size });
  const glue = nearlyNothing(draw);
  const isEven = dice.chance(0.5);
  return made(
    n,
    (i) => block.diagonal[i % size],
    (i) => block.offDiagonal[i % size] ?? (isEven ? glue : nearlyNothing(draw)),
  );
}

const STRUCTURES: Readonly<Record<string, (draw: Draw) => Tridiagonal>> = {
  plain: ({ n, dice }) =>
    made(
      n,
      () => dice.signed(),
      () => dice.signed(),
    ),
  graded(draw) {
    const [size, { n, dice }] = [grading(draw), draw];
    const isRound = dice.chance(0.3);
    const entry = (): number => (isRound ? 1 : dice.signed());
    return made(
      n,
      (i) => entry() * size(i),
      (i) => entry() * Math.sqrt(size(i) * size(i + 1)),
    );
  },
  clustered(draw) {
    const { n, dice, precision } = draw;
    const link = dice.chance(0.6) ? precision.ulp * dice.magnitude(0.5, 64) : nearlyNothing(draw);
    return made(n, clusters(draw), () => link * dice.signed());
  },
  glued,
  nearlySplit(draw) {
    const { n, dice } = draw;
    const entry = dice.chance(0.5) ? repeats(draw) : (): number => dice.signed();
    return made(n, entry, (i) => (dice.chance(0.4) ? nearlyNothing(draw) : entry(i)));
  },
  zeroDiagonal(draw) {
    const { n, dice } = draw;
    const links = dice.pick<Entries>([
      grading(draw),
      repeats(draw),
      () => (dice.chance(0.5) ? 1 : nearlyNothing(draw)),
    ]);
    return made(n, () => 0, links);
  },
  repeated: (draw) => made(draw.n, repeats(draw), repeats(draw)),
  /** Wilkinson's shape, whose eigenvalues come in close pairs. */
  mirrored({ n, dice }) {
    const [link, middle] = [dice.pick([1, 1, dice.magnitude(1e-3, 1)]), (n - 1) / 2];
    return made(
      n,
      (i) => Math.abs(i - middle),
      () => link,
    );
  },
};

export function randomTridiagonal(draw: Draw): Tridiagonal {
  const kinds = Object.values(STRUCTURES).filter((kind) => kind !== glued || draw.n > 1);
  return draw.dice.pick(kinds)(draw);
}
