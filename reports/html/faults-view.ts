/** The faults on a run's page. One that the reader has to act on is shown in full, and the others open on a click. */
import { describeExtent, describeHeirs, harmWords, issueAddress } from "../faults/describe-fault.js";
import type { Fault } from "../faults/fault.js";
import { replayCommand } from "../record/replay-command.js";
import type { RunHeader } from "../record/schema.js";
import { faultLists, remarkOn } from "../tally/describe-faults.js";
import type { Tally } from "../tally/tally.js";
import { capitalized } from "../text/plain-text.js";
import { facts } from "./render.js";

const FAULTS_OPEN = 5;
const FAULTS_SHOWN = 200;

export const harmView = ({ harm }: Fault): object => ({ name: harm, words: harmWords(harm) });

function faultView(fault: Fault, header: RunHeader, open: boolean): object {
  const { title, target, sample, upstream } = fault;
  return {
    open,
    title,
    harm: harmView(fault),
    aside: [describeExtent(fault), remarkOn(fault)].filter(Boolean).join("; "),
    facts: facts({
      When: fault.conditions,
      Routines: describeHeirs(fault),
      "Smallest case": [fault.example, ...sample.remarks].join("; "),
      "Called with": sample.call,
      "Upstream's report": upstream?.issue && issueAddress(upstream.issue),
    }),
    command: replayCommand(header, { id: sample.id, target }),
  };
}

export function faultsView(tally: Tally): { urgent: object[]; others: object[] } {
  const { header } = tally;
  const lists = faultLists(tally).map(({ target, heading, isUrgent, faults }) => ({
    isUrgent,
    heading: header.targets.length > 1 ? `${target}: ${heading}` : capitalized(heading),
    faults: faults.slice(0, FAULTS_SHOWN).map((fault, k) => faultView(fault, header, isUrgent && k < FAULTS_OPEN)),
    unlisted: Math.max(faults.length - FAULTS_SHOWN, 0),
  }));
  return { urgent: lists.filter(({ isUrgent }) => isUrgent), others: lists.filter(({ isUrgent }) => !isUrgent) };
}
