/** A history in words, for the page and the terminal. */
import { describeSpread } from "../counting/describe-results.js";
import { describeDamage } from "../record/completion.js";
import { counted, formatRatio, formatSeconds, grouped } from "../text/numbers.js";
import type { Table } from "../text/table.js";
import type { Episode, History, Night } from "./history.js";

/** In UTC. */
export const dateOf = ({ header }: Night): string => new Date(header.started).toISOString().slice(0, 10);

export function nameOfNight(night: Night): string {
  return night.name.includes(dateOf(night)) ? night.name : `${night.name} (${dateOf(night)})`;
}

export function nameOfEpisode({ series, title, example }: Episode, history: History): string {
  return `${history.series.length > 1 ? `${series}: ` : ""}${example.entry.routine}: ${title}`;
}

export function describeLife(episode: Episode, history: History): string {
  const { first, last, absent } = episode;
  const name = (night: number): string => nameOfNight(history.nights[night]);
  const before =
    absent !== undefined ? `; absent on ${name(absent)}` : first > 0 ? "; not judged before" : ", the first night";
  const seen = `Last seen on ${name(last)}`;
  const end = { stands: "Still there", gone: seen, unseen: `${seen}; not judged since` }[history.fateOf(episode)];
  return `${describeSpread(episode)}. First on ${name(first)}${before}. ${end}.`;
}

/** Why a night that ran to its end is incomplete. */
function describeLosses(night: Night): string {
  const { damage, damagedLines, notRun } = night.progress;
  if (damagedLines > 0)
    return ` The record of ${night.name} has ${counted(damagedLines, "damaged line")} (${describeDamage(damage[0])}).`;
  return notRun > 0 ? ` The run of ${night.name} gave up on ${counted(notRun, "case")}.` : "";
}

export function describeHistory(history: History, episodes: readonly Episode[]): string {
  const { nights } = history;
  const count = (some: readonly Episode[]): number => some.reduce((sum, { cases }) => sum + cases, 0);
  const [standing, gone, unseen] = ["stands", "gone", "unseen"].map((fate) =>
    episodes.filter((episode) => history.fateOf(episode) === fate),
  );
  const later = count(standing.filter(({ first }) => first > 0));
  return (
    `${counted(nights.length, "run")} from ${dateOf(nights[0])} to ${dateOf(nights[nights.length - 1])}. ` +
    `Failures that stand: ${grouped(count(standing))}, of which ${grouped(later)} came after the first night. ` +
    `Gone: ${grouped(count(gone))}. Not judged since: ${grouped(count(unseen))}. A call that gives no answer counts once.` +
    nights.map(describeLosses).join("")
  );
}

/** The latest night first. */
export function nightTable({ nights }: History, series: string, episodes: readonly Episode[]): Table {
  const rows = nights.flatMap((night, k) => {
    const [total, { end, complete }] = [night.totals.find([series]), night.progress];
    const target = night.header.targets.find(({ label }) => label === series) ?? night.header.targets[0];
    const born = episodes.filter((episode) => episode.series === series && episode.first === k);
    if (!total && complete) return [];
    return [
      [
        nameOfNight(night),
        target.version,
        target.digest?.slice(0, 8) ?? "–",
        night.header.options.seed.join(","),
        grouped(total?.checks ?? 0),
        grouped(total?.failed ?? 0),
        grouped(born.reduce((sum, { cases }) => sum + cases, 0)),
        formatRatio(night.highest.get(series) ?? 0),
        complete && end ? formatSeconds(end.seconds) : "incomplete",
      ],
    ];
  });
  return {
    headings: ["Night", "Version", "Build", "Seed", "Checks", "Failed", "First seen", "Worst ratio", "Took"],
    rows: rows.reverse(),
  };
}
