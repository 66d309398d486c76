/** A hunt: climbs from random or given matrices on every lane until the time is up. */
import type { Seed } from "../../matrices/lapack/seed.js";
import { Dice } from "../../matrices/structures/dice.js";
import { listed } from "../../reports/text/numbers.js";
import { InputError } from "../../src/core/errors.js";
import type { Matrix } from "../../src/core/matrix.js";
import { PRECISIONS, type PrecisionLetter } from "../../src/core/precision.js";
import { routinesMatching } from "../cases/plan.js";
import { FAMILIES, ROUTINES, routineName } from "../catalogue/routines.js";
import type { Lane } from "../runner/lane.js";
import { lackIn, type Offer } from "../targets/offer.js";
import { climb } from "./climb.js";
import type { Expedition } from "./expedition.js";
import type { Findings } from "./findings.js";
import { isHuntable, type Quarry, randomTrial, trialFrom } from "./generate.js";

export interface HuntPlan {
  readonly quarries: readonly Quarry[];
  readonly sizes?: readonly number[];
  /** Half of the climbs start from these. */
  readonly starts: readonly Matrix[];
  readonly seed: Seed;
  readonly jobs: number;
}

export function quarriesOf(patterns: readonly string[], precisions: readonly PrecisionLetter[]): Quarry[] {
  const families = FAMILIES.filter(isHuntable);
  const names = routinesMatching(patterns, families, "that can be hunted, which are the dense and tridiagonal ones");
  const quarries = families
    .flatMap((routine) => precisions.map((precision) => ({ routine, precision })))
    .filter(({ routine, precision }) => names.has(routineName(routine, precision)))
    // A routine with no complex form would only be hunted twice.
    .filter(({ routine, precision }) => ROUTINES[routine].complexName !== null || !PRECISIONS[precision].complex);
  if (quarries.length === 0) throw new InputError("no selected routine has one of the selected precisions");
  return quarries;
}

function offered(quarries: readonly Quarry[], offer: Offer, label: string): Quarry[] {
  const some = quarries.filter(({ routine, precision }) => !lackIn(offer, routine, precision));
  if (some.length > 0) return some;
  const [{ routine, precision }] = quarries;
  const names = listed(quarries.map((each) => routineName(each.routine, each.precision)));
  throw new InputError(`${label} lacks ${names} (${lackIn(offer, routine, precision)})`);
}

/** Each climb has dice of its own, so the same seed makes the same climbs whatever the number of lanes. */
export async function hunt(plan: HuntPlan, expedition: Expedition, findings: Findings): Promise<void> {
  const first = await expedition.open();
  const quarries = offered(plan.quarries, first.offer, expedition.target.label);
  let climbs = 0;
  async function work(lane: Lane): Promise<void> {
    const probe = expedition.probe(lane, 1.5);
    while (expedition.hasTime(1.5)) {
      const [quarry, round] = [quarries[climbs % quarries.length], Math.floor(climbs / quarries.length)];
      const dice = new Dice(
        `${plan.seed}/${routineName(quarry.routine, quarry.precision)}/${quarry.precision}/${round}`,
      );
      climbs++;
      const starts = plan.starts.filter(({ im }) => !im || PRECISIONS[quarry.precision].complex);
      const start =
        starts.length > 0 && round % 2 === 0
          ? trialFrom(quarry, starts[(round / 2) % starts.length], dice)
          : randomTrial(quarry, plan.sizes, dice);
      const peak = await climb(start, probe, dice);
      if (peak) await findings.add(peak, lane, dice);
    }
  }
  const others = Array.from({ length: plan.jobs - 1 }, async () => work((await expedition.open()).lane));
  await Promise.all([work(first.lane), ...others]);
}
