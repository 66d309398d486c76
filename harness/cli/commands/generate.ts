import { writeMatrixMarket } from "../../../matrices/formats/matrix-market-writer.js";
import { generateMatrix } from "../../../matrices/lapack/generate.js";
import type { Seed } from "../../../matrices/lapack/seed.js";
import { typeTitle } from "../../../matrices/lapack/types.js";
import { printable } from "../../../reports/plain-text.js";
import type { PrecisionLetter } from "../../../src/core/precision.js";
import { STATUS } from "../status.js";

interface GenerateFlags {
  readonly type: number;
  readonly size: number;
  readonly precision: PrecisionLetter;
  readonly seed: Seed;
  readonly out: string;
}

export function generateCommand({ type, size, precision, seed, out }: GenerateFlags): number {
  const { matrix, nextSeed } = generateMatrix({ precision, type, order: size, seed });
  const about = `type ${type} (${typeTitle(type)}), n = ${size}, precision ${precision}, seed ${seed}`;
  writeMatrixMarket(out, matrix, [`LAPACK test matrix of ${about}`, `next seed ${nextSeed}`]);
  console.log(`Wrote ${printable(out)}: ${about}\nNext seed: ${nextSeed}`);
  return STATUS.passed;
}
