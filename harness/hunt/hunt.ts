/** A hunt: climbs from random or given matrices on every worker until the time is up. */
import type { Seed } from "../../matrices/lapack/seed.js";
import { Dice } from "../../matrices/structures/dice.js";
import { promisesOf } from "../../reports/faults/promises.js";
import { listed } from "../../reports/text/numbers.js";
import { InputError } from "../../src/core/errors.js";
import type { Matrix } from "../../src/core/matrix.js";
import { PRECISIONS, type PrecisionLetter } from "../../src/core/precision.js";
import { ownCallsOf, ROUTINE_KEYS, ROUTINES, routineName } from "../kinds/index.js";
import { routinesMatching } from "../plan/plan.js";
import { lackIn, type Offer } from "../targets/target.js";
import type { Supervisor } from "../workers/supervisor.js";
import { climb } from "./climb.js";
import type { Findings } from "./findings.js";
import { type HuntedRoutine, isHuntable, randomTrial, trialFrom } from "./generate.js";
import type { Search } from "./search.js";

export interface HuntPlan {
  readonly routines: readonly HuntedRoutine[];
  readonly sizes?: readonly number[];
  /** Half of the climbs start from these. */
  readonly starts: readonly Matrix[];
  readonly seed: Seed;
  readonly jobs: number;
}

export function huntedRoutines(patterns: readonly string[], precisions: readonly PrecisionLetter[]): HuntedRoutine[] {
  const keys = ROUTINE_KEYS.filter(isHuntable);
  const names = routinesMatching(patterns, keys, "that can be hunted");
  const routines = keys
    .flatMap((routine) => precisions.map((precision) => ({ routine, precision })))
    .filter(({ routine, precision }) => names.has(routineName(routine, precision)))
    .filter(({ routine, precision }) => ownCallsOf(routine)?.precisions.includes(precision) ?? true)
    // A routine with no complex form would only be hunted twice.
    .filter(({ routine, precision }) => ROUTINES[routine].complexName !== null || !PRECISIONS[precision].complex);
  if (routines.length === 0) throw new InputError("no selected routine has one of the selected precisions");
  return routines;
}

function offered(routines: readonly HuntedRoutine[], offer: Offer, label: string): HuntedRoutine[] {
  const some = routines.filter(({ routine, precision }) => !lackIn(offer, routine, precision));
  if (some.length > 0) return some.map((each) => ({ ...each, isFortran: offer.isFortran }));
  const [{ routine, precision }] = routines;
  const names = listed(routines.map((each) => routineName(each.routine, each.precision)));
  throw new InputError(`${label} lacks ${names} (${lackIn(offer, routine, precision)})`);
}

/** Each climb has dice of its own, so the same seed makes the same climbs whatever the number of workers. */
export async function climbUntilOver(plan: HuntPlan, search: Search, findings: Findings): Promise<void> {
  const first = await search.open();
  const routines = offered(plan.routines, first.offer, search.target.label);
  const sizes = plan.sizes ?? promisesOf(first.offer.identity).orders;
  let climbs = 0;
  async function work(worker: Supervisor): Promise<void> {
    const probe = search.probe(worker, 1.5);
    while (search.hasTime(1.5)) {
      const [hunted, round] = [routines[climbs % routines.length], Math.floor(climbs / routines.length)];
      const dice = new Dice(
        `${plan.seed}/${routineName(hunted.routine, hunted.precision)}/${hunted.precision}/${round}`,
      );
      climbs++;
      const starts = plan.starts.filter(({ im }) => !im || PRECISIONS[hunted.precision].complex);
      const start =
        starts.length > 0 && round % 2 === 0
          ? trialFrom(hunted, starts[(round / 2) % starts.length], dice)
          : randomTrial(hunted, sizes, dice);
      const peak = await climb(start, probe, dice);
      if (peak) await findings.add(peak, worker, dice);
    }
  }
  const others = Array.from({ length: plan.jobs - 1 }, async () => work((await search.open()).worker));
  await Promise.all([work(first.worker), ...others]);
}
