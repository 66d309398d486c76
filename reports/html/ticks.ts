/** The marks along a chart's axes. */
import { formatRatio } from "../text/numbers.js";

export interface Tick {
  readonly at: number;
  readonly text: string;
}

/** Ticks closer than this many pixels would overlap. */
const TICK_ROOM = 26;

export const tenth = (x: number): number => Math.round(10 * x) / 10;

export function spaced(ticks: readonly Tick[]): Tick[] {
  const kept: Tick[] = [];
  for (const tick of ticks) if (kept.every(({ at }) => Math.abs(at - tick.at) >= TICK_ROOM)) kept.push(tick);
  return kept;
}

/** Powers of ten along a logarithmic scale. */
export function decadeTicks(scale: ((value: number) => number) & { domain(): number[] }): Tick[] {
  const [lowest, highest] = scale.domain().map((end) => Math.round(Math.log10(end)));
  const decades = Array.from({ length: highest - lowest + 1 }, (_, i) => Number(`1e${lowest + i}`));
  return spaced(decades.map((value) => ({ at: tenth(scale(value)), text: formatRatio(value) })));
}

export function formatTick(value: number): string {
  const short = Number(value.toPrecision(6));
  const isPlain = short === 0 || (Math.abs(short) >= 1e-4 && Math.abs(short) < 1e6);
  return isPlain ? String(short) : short.toExponential().replace("e+", "e");
}
