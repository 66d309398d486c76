import seedrandom from "seedrandom";

/** A seeded stream of the draws that the structures are made from. */
export class Dice {
  /** Uniform over [0, 1). */
  readonly unit: () => number;

  constructor(seed: string) {
    this.unit = seedrandom.alea(seed).double;
  }

  /** From `least` to `most`, both included. */
  whole(least: number, most: number): number {
    return least + Math.floor(this.unit() * (most - least + 1));
  }

  chance(probability: number): boolean {
    return this.unit() < probability;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.whole(0, items.length - 1)];
  }

  sign(): number {
    return this.chance(0.5) ? 1 : -1;
  }

  /** Uniform over (−1, 1). */
  signed(): number {
    return 2 * this.unit() - 1;
  }

  /** From about `small` to about `large`, with each binade as likely as the next. */
  magnitude(small: number, large: number): number {
    return (1 + this.unit()) * 2 ** this.whole(Math.round(Math.log2(small)), Math.round(Math.log2(large)) - 1);
  }
}
