/** Random lattices and spin chains, of size about 1. Round numbers make the symmetries and ties that solvers trip on. */
import type { SparseMatrix } from "../../src/core/sparse.js";
import type { ChainModel } from "../../src/core/spin-chain.js";
import { type Hop, hoppingMatrix } from "../models/hopping.js";
import type { Dice } from "./dice.js";

/** A source of numbers within ±`size`: all zero, quarters of it, or any. */
function numbers(dice: Dice, size: number): () => number {
  return dice.pick([() => 0, () => (size * dice.whole(-4, 4)) / 4, () => size * dice.signed()]);
}

/** A chain or a ring, with perhaps a second set of bonds and a few stray ones. No hopping is negative. */
export function randomLattice(n: number, dice: Dice): SparseMatrix {
  const [potential, unevenness, isPeriodic] = [
    numbers(dice, dice.pick([0.5, 2])),
    numbers(dice, 0.5),
    dice.chance(0.5),
  ];
  const bonds = (distance: number): Hop[] =>
    Array.from({ length: isPeriodic ? n : n - distance }, (_, i) => [i, (i + distance) % n, 1 + unevenness()]);
  const stray = Array.from({ length: dice.pick([0, 0, 1, n]) }, (): Hop => {
    const from = dice.whole(0, n - 2);
    return [from, dice.whole(from + 1, n - 1), dice.magnitude(1 / 64, 2)];
  });
  const further = dice.chance(0.5) ? bonds(dice.whole(2, n >> 1)) : [];
  return hoppingMatrix(Array.from({ length: n }, potential), [...bonds(1), ...further, ...stray]);
}

export function randomChain(length: number, dice: Dice): ChainModel {
  const number = (size: number): number => numbers(dice, size)();
  const meanField = { coupling: number(1), wavenumber: number(3) };
  return {
    length,
    j1: dice.chance(0.7) ? 1 : number(1),
    j2: number(1),
    h: number(2),
    fields: Float64Array.from({ length }, numbers(dice, 1)),
    meanField: meanField.coupling === 0 ? undefined : meanField,
  };
}
