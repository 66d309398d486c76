/** The text of a Davidson run: its progress, by NA18's levels, and its result. */
import { type FortranFormat, fortranNumber } from "../../../matrices/formats/fortran-format.js";
import type { InitData } from "../../../matrices/formats/na18/init-data.js";
import { counted } from "../../../reports/text/numbers.js";
import type { DavidsonResult, DavidsonStep } from "../../../src/api/davidson-types.js";
import type { Vector } from "../../../src/core/vector.js";

/** 1P,E22.15 */
const USUAL_FORMAT: FortranFormat = { perLine: 1, kind: "E", width: 22, digits: 15, scale: 1 };

type Layout = Pick<InitData, "infoLevel" | "rowsShown" | "numberFormat" | "eigenpairs">;

/** 1 shows each restart and locked pair, 2 each step, 3 adds the wanted Ritz values, 4 all, and 5 the block and basis. */
export function progressLines(step: DavidsonStep, { infoLevel = 1, eigenpairs = 1, numberFormat }: Layout): string[] {
  const { event, matvecs, ritzValues, residual, restarts, locked, block } = step;
  if (infoLevel < (event === "step" ? 2 : 1)) return [];
  const shown = (value: number): string => fortranNumber(value, numberFormat ?? USUAL_FORMAT);
  const what = { step: "step", restart: `restart ${restarts + 1}`, lock: `pair ${locked + 1}` }[event];
  const sizes = infoLevel >= 5 ? `, basis ${ritzValues.length}, block ${block}, ${locked} locked` : "";
  const listed = ritzValues.subarray(0, infoLevel >= 4 ? undefined : Math.max(Math.abs(eigenpairs) - locked, 1));
  return [
    `${what}: ${counted(matvecs, "product")}, value ${shown(ritzValues[0]).trim()}, residual ${residual.toExponential(2)}${sizes}`,
    ...(infoLevel >= 3 ? [`  Ritz values: ${Array.from(listed, shown).join(" ")}`] : []),
  ];
}

export function resultLines(result: DavidsonResult<Vector>, order: number, layout: Layout): string[] {
  const { rowsShown = 5, eigenpairs = 1, numberFormat = USUAL_FORMAT } = layout;
  const shown = (value: number): string => fortranNumber(value, numberFormat);
  const count = Math.min(Math.abs(rowsShown), order);
  const rows = Array.from({ length: count }, (_, k) => (rowsShown < 0 ? order - count + k : k));
  const pairLines = (heading: string, value: number, residual: number, { re, im }: Vector): string[] => [
    `${heading} ${shown(value)}   residual ${residual.toExponential(2)}`,
    ...rows.map((i) => `${`x(${i + 1})`.padStart(heading.length)} ${shown(re[i])}${im ? ` ${shown(im[i])} i` : ""}`),
  ];
  const { values, vectors, residuals, unconverged, converged, reason, matvecs, restarts } = result;
  const wanted = `${Math.abs(eigenpairs)} ${eigenpairs < 0 ? "leftmost" : "rightmost"}`;
  const cost = `${counted(matvecs, "product")} and ${counted(restarts, "restart")}`;
  return [
    ...vectors.flatMap((vector, k) => pairLines("eigenvalue", values[k], residuals[k], vector)),
    ...unconverged.flatMap(({ value, residual, vector }) => pairLines("not converged", value, residual, vector)),
    "",
    converged
      ? `Converged: the ${wanted} of ${counted(order, "eigenpair")}, in ${cost}.`
      : `NOT CONVERGED: ${values.length} of the ${wanted} converged in ${cost}; ${reason}.`,
  ];
}
