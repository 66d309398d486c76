/** What a target offers, as plain data. */
import type { TargetIdentity } from "../../reports/record/schema.js";
import { PRECISION_LETTERS, type PrecisionLetter } from "../../src/core/precision.js";
import { ROUTINE_KEYS } from "../kinds/index.js";
import type { Target } from "./target.js";

export interface Offer {
  readonly identity: TargetIdentity;
  readonly takesBlockSize: boolean;
  /** The reason for each routine that is not on offer, in each precision. */
  readonly lacking: Readonly<Record<string, string>>;
}

export function offerOf(target: Target): Offer {
  const reasons = ROUTINE_KEYS.flatMap((routine) =>
    PRECISION_LETTERS.map((letter) => [letter + routine, target.lacks(routine, letter)]),
  );
  return {
    identity: target.identity,
    takesBlockSize: target.takesBlockSize === true,
    lacking: Object.fromEntries(reasons.filter(([, reason]) => reason)),
  };
}

export function lackIn({ lacking }: Offer, routine: string, letter: PrecisionLetter): string | null {
  return lacking[letter + routine] ?? null;
}
