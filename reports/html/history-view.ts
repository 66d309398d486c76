/** The view of the trend page. */
import {
  dateOf,
  describeHistory,
  describeLife,
  nameOfEpisode,
  nameOfNight,
  nightTable,
} from "../history/describe-history.js";
import type { Episode, Fate, History } from "../history/history.js";
import { replayCommand } from "../record/replay-command.js";
import { heatMap } from "./heat-map.js";
import { lineChart } from "./line-chart.js";
import { badgeOf, MARKS } from "./marks.js";

const EPISODES_SHOWN = 300;
const NIGHTS_IN_MAP = 30;

function chartsOf({ nights, series: all }: History): object[] {
  const chart = (
    title: string,
    y: string,
    log: boolean,
    height: (night: History["nights"][number], series: string) => number | undefined,
  ): object =>
    lineChart(
      all.map((series) => ({
        chart: title,
        series: all.length > 1 ? series : "",
        x: "night",
        y,
        log,
        // A run that was cut short would look like a good night.
        points: nights.flatMap((night, k): [number, number][] => {
          const value = night.progress.complete ? height(night, series) : undefined;
          return value === undefined ? [] : [[k, value]];
        }),
      })),
      (k) => dateOf(nights[k]).slice("yyyy-".length),
    );
  return [
    chart("Worst ratio by night", "ratio", true, ({ highest }, series) => highest.get(series)),
    chart("Failures by night", "failed checks", false, ({ totals }, series) => totals.find([series])?.failed),
  ];
}

function mapOf({ nights }: History, series: string): object[] {
  const shown = nights.slice(-NIGHTS_IN_MAP);
  const routines = [...new Set(shown.flatMap(({ header }) => header.routines))];
  return heatMap(
    "night",
    routines,
    shown.map((night) => ({
      heading: dateOf(night).slice("yyyy-".length),
      title: nameOfNight(night),
      header: night.header,
      scoreOf: (routine) => night.routines.find([series, routine]),
    })),
  );
}

export function historyPageView(history: History, episodes: readonly Episode[]): object {
  const section = (heading: string, some: readonly Episode[], open: boolean): object[] => {
    const causes = some.slice(0, EPISODES_SHOWN).map((episode) => ({
      badge: badgeOf(episode.example),
      name: nameOfEpisode(episode, history),
      detail: describeLife(episode, history),
      command: replayCommand(history.nights[episode.last].header, episode.example.entry),
    }));
    return some.length > 0
      ? [{ heading, open, causes, count: some.length, unlisted: some.length - causes.length }]
      : [];
  };
  const having = (isLater: boolean, fate: Fate): Episode[] =>
    episodes.filter((episode) => episode.first > 0 === isLater && history.fateOf(episode) === fate);
  return {
    verdict: { kind: "plain", word: "History" },
    sentence: describeHistory(history, episodes),
    charts: chartsOf(history),
    sections: [
      ...section("Failures that came later and stand", having(true, "stands"), true),
      ...section("Failures that came and went", having(true, "gone"), true),
      ...section(
        "Failures whose cases have not run since, or given no answer",
        [...having(true, "unseen"), ...having(false, "unseen")],
        true,
      ),
      ...section("Failures since the first night", having(false, "stands"), false),
      ...section("Failures of the first night that are gone", having(false, "gone"), false),
    ],
    marks: MARKS,
    series: history.series.map((label) => ({
      label,
      table: nightTable(history, label, episodes),
      heatMaps: mapOf(history, label),
    })),
  };
}
