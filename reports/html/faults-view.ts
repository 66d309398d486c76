/** The faults on a run's page. One that the reader has to act on is shown in full, and the others open on a click. */
import { describeHeirs, harmWords, issueAddress } from "../faults/describe-fault.js";
import type { Fault } from "../faults/fault.js";
import type { RunHeader } from "../record/schema.js";
import { faultLists, inFull } from "../tally/describe-faults.js";
import type { Tally } from "../tally/tally.js";
import { capitalized } from "../text/plain-text.js";
import { facts } from "./render.js";

const FAULTS_OPEN = 5;
const FAULTS_SHOWN = 200;

export const harmView = ({ harm }: Fault): object => ({ name: harm, words: harmWords(harm) });

function faultView(fault: Fault, header: RunHeader, open: boolean): object {
  const { title, sample, upstream } = fault;
  const { aside, example, command } = inFull(fault, header);
  return {
    open,
    title,
    harm: harmView(fault),
    aside,
    facts: facts({
      When: fault.conditions,
      Routines: describeHeirs(fault),
      "Smallest case": example,
      "Called with": sample.call,
      "Upstream's report": upstream?.issue && issueAddress(upstream.issue),
    }),
    command,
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
