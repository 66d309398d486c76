/** A walk through a whole plan, which may be long. After each batch it gives the cases that it has met. */
export type Counting<Result> = Generator<number, Result>;

export function atOnce<Result>(counting: Counting<Result>): Result {
  let step = counting.next();
  while (!step.done) step = counting.next();
  return step.value;
}
