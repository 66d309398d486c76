/** The targets that a command is given. */
import type { Reading } from "../../../matrices/formats/reading.js";
import { listed } from "../../../reports/text/numbers.js";
import { InputError } from "../../../src/core/errors.js";
import { parseTarget, type TargetChoice } from "../../targets/spec.js";

export interface JudgingOptions extends Reading {
  readonly target?: readonly TargetChoice[];
  readonly thresh: number;
  readonly timeout?: number;
  readonly trace?: string;
}

export function targetsOf(target: readonly TargetChoice[] = [parseTarget("builtin")]): readonly TargetChoice[] {
  const twice = target.find(({ label }, i) => target.findIndex((other) => other.label === label) < i);
  if (twice) throw new InputError(`--target: two targets are called "${twice.label}". Label each with NAME=SPEC`);
  return target;
}

export function onlyTarget(given?: readonly TargetChoice[]): TargetChoice {
  const [target, ...others] = targetsOf(given);
  if (others.length > 0)
    throw new InputError(
      `--target: this command takes one target. Choose from ${listed([target, ...others].map(({ label }) => label))}`,
    );
  return target;
}
