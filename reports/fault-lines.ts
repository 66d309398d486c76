/** A target's lists of faults for the terminal, in as much detail as there is room for. */
import { describeExtent, describeHeirs, faultLines } from "./faults/describe-fault.js";
import type { Fault } from "./faults/fault.js";
import { checkerIn } from "./record/results.js";
import type { RunHeader } from "./record/schema.js";
import { type FaultList, inFull, remarkOn } from "./tally/describe-faults.js";

/** How many urgent faults are told in full, and how many faults get a line in an urgent list and in any other. */
type Detail = readonly [inFull: number, urgent: number, other: number];

const ALL = Number.POSITIVE_INFINITY;
const counting = (from: number, to: number): number[] => Array.from({ length: from - to + 1 }, (_, k) => from - k);

/** From the most to the least. What the reader need not act on gives way first, and an urgent fault's own line last. */
const DETAILS: readonly Detail[] = [
  ...counting(40, 2).map((other): Detail => [5, ALL, other]),
  ...counting(4, 2).map((full): Detail => [full, ALL, 2]),
  ...counting(30, 10).map((urgent): Detail => [2, urgent, 2]),
];

/** Whoever runs under a memory checker wants its words, whosever fault it is. */
function listLines(
  { heading, isUrgent, faults }: FaultList,
  header: RunHeader,
  [full, urgent, other]: Detail,
): string[] {
  const fullLines = (fault: Fault): string[] => {
    const { aside, example, command } = inFull(fault, header);
    return faultLines(fault, aside, [fault.conditions, describeHeirs(fault), example, command]);
  };
  const most = isUrgent ? urgent : other;
  // A line that counts one fault might as well name it.
  const shown = faults.length > most + 1 ? faults.slice(0, most) : faults;
  return [
    heading,
    ...shown.flatMap((fault, k) =>
      full === ALL || (isUrgent && k < full)
        ? fullLines(fault)
        : faultLines(fault, isUrgent ? describeExtent(fault) : remarkOn(fault), [
            checkerIn(fault.example) && fault.example,
          ]),
    ),
    ...(shown.length < faults.length ? [`  and ${faults.length - shown.length} more; --verbose lists them`] : []),
    "",
  ];
}

/** With endless `room`, every fault is told in full. */
export function faultListLines(lists: readonly FaultList[], header: RunHeader, room: number): string[] {
  let lines: string[] = [];
  for (const detail of room === ALL ? [[ALL, ALL, ALL] as const] : DETAILS) {
    lines = lists.flatMap((list) => listLines(list, header, detail));
    if (lines.length <= room) break;
  }
  return lines;
}
