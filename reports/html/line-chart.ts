/** The geometry of a chart of curves. Each has a dash pattern and an end marker of its own as well as a colour. */
import { scaleLinear, scaleLog } from "d3-scale";
import { line, symbol, symbolsFill } from "d3-shape";
import type { Curve } from "../record/schema.js";
import { decadeTicks, formatTick, spaced, type Tick, tenth } from "./ticks.js";

const FRAME = { width: 440, height: 250, left: 58, right: 426, top: 22, bottom: 212 };
const DASHES = ["none", "7 3", "2 2", "9 3 2 3", "4 4", "1 4", "12 3"];

function extent(values: readonly number[], otherwise: number): [number, number] {
  if (values.length === 0) return [otherwise, otherwise];
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** A curve of at most this many points has a marker on each. */
const FEW_POINTS = 8;

/** The curves belong to one chart, whose title and axes are those of the first. `nameOf` labels a whole x. */
export function lineChart(curves: readonly Curve[], nameOf: (x: number) => string = String): object {
  const [{ chart, log, x: xLabel, y: yLabel }] = curves;
  const points = curves.flatMap((curve) => curve.points);
  const [places, heights] = [points.map(([at]) => at), points.map(([, height]) => height)];
  const x = scaleLinear(extent(places, 0), [FRAME.left + 4, FRAME.right - 8]);
  const [span, positive] = [[FRAME.bottom, FRAME.top], heights.filter((height) => height > 0)];
  const [low, high] = log ? extent(positive, 1) : extent([0, ...heights], 0);
  const whole = x.ticks(6).filter((at) => Number.isInteger(at) && points.length > 0);
  // On a logarithmic axis, a zero is drawn at the bottom.
  const y = log
    ? scaleLog([low / 2, 2 * high], span)
        .nice()
        .clamp(true)
    : scaleLinear([low, high > low ? high : 1], span).nice();
  const labelled = (ticks: number[], scale: (value: number) => number, text: (value: number) => string): Tick[] =>
    spaced(ticks.map((value) => ({ at: tenth(scale(value)), text: text(value) })));
  return {
    title: chart,
    x: xLabel,
    y: yLabel,
    frame: FRAME,
    xTicks: labelled(whole, x, nameOf),
    yTicks: log ? decadeTicks(y) : labelled(y.ticks(5), y, formatTick),
    named: curves.some(({ series }) => series !== ""),
    series: curves.map(({ series, points: own }, k) => {
      const placed = own.map(([at, height]): [number, number] => [tenth(x(at)), tenth(y(height))]);
      return {
        name: series,
        tone: k % DASHES.length,
        dashes: DASHES[k % DASHES.length],
        marker: symbol(symbolsFill[k % symbolsFill.length], 44)() ?? "",
        path: line()(placed) ?? "",
        marked: placed.slice(placed.length > FEW_POINTS ? -1 : 0).map((point) => point.join(" ")),
      };
    }),
  };
}
