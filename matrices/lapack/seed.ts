import seedrandom from "seedrandom";
import { InputError } from "../../src/core/errors.js";

/** LAPACK's ISEED: the base-4096 digits of a 48-bit state, most significant first. The last is odd. */
export type Seed = readonly [number, number, number, number];

/** Reads four integers separated by commas, as LAPACK prints them, or by dots, as in a case id. */
export function parseSeed(text: string): Seed {
  const fields = text.split(/[,.]/).map((field) => field.trim());
  if (fields.length !== 4 || !fields.every((field) => /^\d+$/.test(field) && Number(field) < 4096)) {
    throw new InputError("a seed is four integers from 0 to 4095, such as 0,0,0,1");
  }
  const [a, b, c, d] = fields.map(Number);
  if (d % 2 === 0) throw new InputError(`the last integer of a seed must be odd, and ${d} is even`);
  return [a, b, c, d];
}

/** A seed that depends on `seed` and `name` alone, and is unrelated to that of any other name. */
export function deriveSeed(seed: Seed, name: string): Seed {
  const stream = seedrandom(`${seed.join(",")}/${name}`);
  const digit = (): number => Math.floor(stream() * 4096);
  return [digit(), digit(), digit(), digit() | 1];
}
