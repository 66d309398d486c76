/** What a run's record lacks although it was planned: the routines that were given up, and damaged lines. */
import { Groups } from "../counting/groups.js";
import { type Listing, listingsOf } from "../policy/describe-policy.js";
import { type Completion, describeDamage } from "../record/completion.js";
import type { GivenUp } from "../record/schema.js";
import { counted, grouped, listed } from "../text/numbers.js";
import type { Tally } from "./tally.js";

const KEPT_DOING = { crash: "crashing", timeout: "hanging" } as const;

/** Of routines with one outcome, as in "812 cases of dsterf, which kept hanging". */
export function describeGivenUp(some: readonly GivenUp[]): string {
  const cases = some.reduce((sum, each) => sum + each.cases, 0);
  const routines = listed(some.map(({ routine }) => routine));
  return `${counted(cases, "case")} of ${routines}, which kept ${KEPT_DOING[some[0].outcome]}`;
}

/** Clauses for the verdict. */
export function describeLosses({ givenUp, notRun, damage, damagedLines }: Completion): string[] {
  const routines = givenUp.length > 1 ? counted(givenUp.length, "routine") : givenUp[0]?.routine;
  const place = damage[0] && `${damage[0].file}:${damage[0].line}`;
  return [
    notRun > 0 ? `gave up on ${routines}, with ${counted(notRun, "case")} not run` : [],
    place ? `${place}${damagedLines > 1 ? ` and ${grouped(damagedLines - 1)} more are` : " is"} damaged` : [],
  ].flat();
}

/** The losses, and then what the review found besides results. */
export function listingsOfRun({ progress, review, header: { targets } }: Tally): Listing[] {
  const groups = new Groups<GivenUp[]>();
  for (const each of progress.givenUp) groups.at([each.target, each.outcome], () => []).push(each);
  const more = progress.damagedLines - progress.damage.length;
  const losses = [
    {
      heading: "Given up, and not run",
      items: groups
        .sorted()
        .map((some) => `${targets.length > 1 ? `${some[0].target}: ` : ""}${describeGivenUp(some)}`),
    },
    {
      heading: "Damaged lines, which are left out (run --resume mends the record)",
      items: [...progress.damage.map(describeDamage), ...(more > 0 ? [`and ${grouped(more)} more`] : [])],
    },
  ];
  return [
    ...losses.filter(({ items }) => items.length > 0).map((listing) => ({ ...listing, failsRun: true })),
    ...listingsOf(review, targets.length),
  ];
}
