import { Comparison } from "../comparison/comparison.js";
import type { Policy } from "../policy/policy.js";
import { joinCases } from "../record/join.js";
import { entriesOf, type RunRecord } from "../record/reader.js";
import { Tally } from "./tally.js";

function tallyOnce(record: RunRecord, policy: Policy): Tally {
  const tally = new Tally(record.header, policy);
  const [{ baseline }, width] = [tally.review, record.header.targets.length];
  if (!baseline && width === 1) {
    for (const { entry } of entriesOf(record, tally.progress)) tally.add(entry);
    return tally;
  }
  tally.comparison = width > 1 ? new Comparison([record], [...tally.diagnoses.values()]) : undefined;
  [tally.progress] = joinCases(baseline ? [record, baseline.record] : [record], (cells) => {
    const row = cells.slice(0, width);
    const earlier = baseline?.match(row, cells.slice(width));
    for (const [k, entry] of row.entries()) if (entry) tally.add(entry, earlier?.[k]);
    tally.comparison?.add(row);
  });
  return tally;
}

export function tallyRecord(record: RunRecord, policy: Policy = {}): Tally {
  const tally = tallyOnce(record, policy);
  const { revisedPolicy } = tally;
  return revisedPolicy ? tallyOnce(record, revisedPolicy) : tally;
}
