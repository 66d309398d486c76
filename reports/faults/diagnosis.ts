/**
 * From one target's cases to its faults. Like a tally, it takes one pass, does not grow with the number of cases, and does
 * not depend on their order. docs/faults.md has the method.
 */

import { variantOf } from "../counting/describe-results.js";
import { compare, Groups } from "../counting/groups.js";
import { errorOf, hasFailed } from "../record/results.js";
import type { CaseEntry, Result, RunHeader, TargetIdentity } from "../record/schema.js";
import { Bin, lossIn, type Sample, simplestFirst, sizeClassOf } from "./bins.js";
import { byPlace } from "./by-place.js";
import { bySymptom } from "./by-symptom.js";
import { type CallOptions, OPTION_NAMES, optionsOfCase, scalesOfTypes } from "./call-options.js";
import { CasesRun, sortOfMatrix } from "./cases-run.js";
import { isAdvisedOn, isComparison } from "./circumstances.js";
import { ConventionHint } from "./convention-hint.js";
import { byHarm } from "./errors.js";
import { type Fault, newFault, type Setting, upstreamFault } from "./fault.js";
import { type Finding, findingsIn, symptomOfResult, symptomsOf } from "./findings.js";
import { lineagesOf } from "./inherit.js";
import { promisesOf } from "./promises.js";
import { UPSTREAM_FAULTS } from "./upstream/catalogue.js";
import { isLapack, isNative, SIGNATURES, UpstreamMatches } from "./upstream/match.js";
import type { Signature } from "./upstream/signature.js";

type Case = Omit<CaseEntry, "target">;

/** What a run's policy makes of the failed results of one finding. `isUpstream` is whether it has a signature. */
export type Judge = (
  results: readonly Result[],
  isUpstream: boolean,
) => { excuse?: string; remarks: readonly string[] };

const NO_POLICY: Judge = () => ({ remarks: [] });

/** The steps whose padding and workspace are fixed, and not left to a coin. Only a native library gets either. */
const UNTOSSED = /^(call|illegal|query|size)\b|-fence_/;

/** New before upstream, then the most harmful, then the commonest. */
export function byUrgency(a: Fault, b: Fault): number {
  return (
    Number(Boolean(a.upstream)) - Number(Boolean(b.upstream)) ||
    byHarm(a.harm, b.harm) ||
    b.cases - a.cases ||
    compare(a.title, b.title) ||
    compare(a.sample.id, b.sample.id)
  );
}

export class Diagnosis {
  private readonly bins = new Groups<Bin>();
  private readonly advised = new Groups<Bin>();
  private readonly scales: ReturnType<typeof scalesOfTypes>;
  private readonly upstream: UpstreamMatches;
  private readonly setting: Setting;
  /** Of a port. */
  readonly conventions?: ConventionHint;
  private found: { faults?: Fault[]; advisories?: Fault[] } = {};

  /** `ruledOut` is what `doubted` gave after an earlier pass. */
  constructor(
    readonly target: TargetIdentity & { readonly label: string },
    header: Pick<RunHeader, "types" | "tests" | "checks"> & { readonly options: { readonly thresh: number } },
    ruledOut: readonly Signature[] = [],
  ) {
    this.scales = scalesOfTypes(header);
    this.upstream = new UpstreamMatches(target, ruledOut);
    this.setting = {
      target: target.label,
      run: new CasesRun(this.scales, header.tests),
      checks: header.checks,
      thresh: header.options.thresh,
      promises: promisesOf(target),
    };
    if (target.details.conventions) this.conventions = new ConventionHint(this.setting.promises, this.setting.thresh);
  }

  /** The signatures that cases had as they came, and whose cases count as new in the end. */
  get doubted(): Signature[] {
    return this.upstream.doubted(this.setting.run);
  }

  /** Whether there is any sense in telling new from upstream. */
  get hasUpstream(): boolean {
    return isLapack(this.target) || this.faults.some(({ upstream }) => upstream);
  }

  get faults(): readonly Fault[] {
    this.found.faults ??= this.diagnose(this.bins.sorted());
    return this.found.faults;
  }

  /** What would be faults in a strict run, apart from ratios that are only a little high. */
  get advisories(): readonly Fault[] {
    this.found.advisories ??= this.diagnose(this.advised.sorted());
    return this.found.advisories;
  }

  hasRun(routines: readonly string[]): boolean {
    return this.setting.run.count(routines, {}) > 0;
  }

  add(entry: Case, judge: Judge = NO_POLICY): void {
    this.found = {};
    this.setting.run.add(entry);
    this.conventions?.add(entry);
    if (hasFailed(entry)) this.addFailures(this.bins, entry, judge);
    if (!entry.results.some(({ advisory }) => advisory) || !isAdvisedOn(variantOf(entry))) return;
    const results = entry.results.map((result) => ({ ...result, advisory: !result.advisory || isComparison(result) }));
    this.addFailures(this.advised, { ...entry, results }, () => ({ excuse: "advisory", remarks: [] }));
  }

  private addFailures(bins: Groups<Bin>, entry: Case, judge: Judge): void {
    const options = optionsOfCase(entry, this.scales.get(entry.matrix));
    const isKnown = (finding: Finding): boolean => this.upstream.find(entry, options, finding) !== undefined;
    for (const finding of findingsIn(entry, isKnown)) this.addFinding(bins, entry, options, finding, judge);
  }

  private addFinding(bins: Groups<Bin>, entry: Case, options: CallOptions, finding: Finding, judge: Judge): void {
    const { id, routine, family, precision, order, call, results, evidence } = entry;
    const signature = this.upstream.match(entry, options, finding);
    const [{ excuse, remarks }, symptoms] = [judge(finding.results, signature !== undefined), symptomsOf(finding)];
    const checked = finding.error ? [] : results.filter((result) => !errorOf({ entry, result })).map(symptomOfResult);
    const failed = results.filter(({ outcome }) => outcome !== "pass").map(symptomOfResult);
    const passed = [...new Set(checked)].filter((symptom) => !failed.includes(symptom)).sort();
    const key = { family, options, sizeClass: sizeClassOf(order), passed, signature, excuse };
    const sample = (): Sample => ({
      ...finding,
      id,
      routine,
      precision,
      order,
      call,
      remarks,
      loss: lossIn(evidence?.overlaps),
    });
    const alike = [
      signature && SIGNATURES.indexOf(signature),
      excuse,
      [...symptoms.keys()].sort(),
      passed,
      ...OPTION_NAMES.map((name) => options[name]),
      key.sizeClass,
    ];
    const bin = bins.at([family, alike.join("|")], () => new Bin(key, sample()));
    if (simplestFirst({ id, order, precision, results: finding.results }, bin.sample) < 0) bin.sample = sample();
    bin.include({ matrix: sortOfMatrix(entry), order });
    bin.add(entry, symptoms, isNative(this.target) && !UNTOSSED.test(variantOf(entry)));
  }

  private diagnose(bins: readonly Bin[]): Fault[] {
    const [doubted, { run, thresh }] = [this.doubted, this.setting];
    const isNew = ({ key }: Bin): boolean => !key.signature || doubted.some((each) => each === key.signature);
    const families = new Groups<Bin[]>();
    for (const bin of bins.filter(isNew)) families.at([bin.key.family], () => []).push(bin);
    const bugs = families
      .sorted()
      .flatMap(bySymptom)
      .flatMap((bug) => byPlace(bug, run, thresh));
    const upstream = bins.filter((bin) => !isNew(bin));
    return [
      ...lineagesOf(bugs, run).map((lineage) => newFault(lineage, upstream, this.setting)),
      ...UPSTREAM_FAULTS.flatMap((fault) => {
        const own = upstream.filter(({ key }) => fault.signatures.some((each) => each === key.signature));
        return own.length > 0 ? [upstreamFault(fault, own, this.setting)] : [];
      }),
    ].sort(byUrgency);
  }
}
