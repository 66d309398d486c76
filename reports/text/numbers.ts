/** With commas between the thousands. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** Each item once, and not too many. */
export function listed(items: readonly string[], most: number = 12): string {
  const all = [...new Set(items)];
  return all.length > most ? `${all.slice(0, most / 2).join(", ")} and ${all.length - most / 2} more` : all.join(", ");
}

/** As in "a, b and c". */
export function joined(items: readonly string[], word: "and" | "or"): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} ${word} ${items.at(-1)}` : items.join("");
}

/** Three digits, cut off rather than rounded, so that a ratio that passes is never shown as THRESH. */
export function formatRatio(ratio: number, digits: number = 3): string {
  if (ratio === 0) return "0";
  const [mantissa, exponent] = ratio.toExponential(14).split("e");
  const cut = Number(`${mantissa.slice(0, digits + 1)}e${exponent}`);
  return cut >= 0.001 && cut < 1e5 ? String(cut) : cut.toExponential().replace("e+", "e");
}

export function formatSeconds(seconds: number): string {
  return seconds < 1 ? `${Number((1000 * seconds).toPrecision(3))} ms` : `${Number(seconds.toPrecision(3))} s`;
}

/** 1, 2, 3, 5 as "1-3, 5". */
export function formatNumbers(numbers: Iterable<number>): string {
  const runs: number[][] = [];
  for (const number of [...numbers].sort((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run?.at(-1) === number - 1) run.push(number);
    else runs.push([number]);
  }
  return runs.map((run) => (run.length > 2 ? `${run[0]}-${run.at(-1)}` : run.join(", "))).join(", ");
}
