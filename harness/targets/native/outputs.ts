/** Reads a solution out of the arguments after a call. */
import type { Matrix } from "../../../src/core/matrix.js";
import { unpack } from "../../../src/core/packed.js";
import { outputsDue } from "../../catalogue/contract.js";
import { RoutineFault } from "../../catalogue/fault.js";
import { type Answer, given, type Problem } from "../../catalogue/problem.js";
import type { Output } from "../../catalogue/routine.js";
import type { Frame } from "./frame.js";

export function readOutputs(frame: Frame, problem: Problem): Answer {
  const n = problem.order;
  const beside = Math.max(n - 1, 0);
  const count = (name: string): number => {
    const value = frame.integer(name);
    if (value < 0 || value > n) throw new RoutineFault(`${name} is out of range`, `${name}=${value} with N=${n}`);
    return value;
  };
  const m = frame.has("M") ? count("M") : n;
  /** Routines without an array of their own for an output write it over their input. */
  const matrix = (name: string, columns: number): Matrix => frame.matrix(frame.has(name) ? name : "A", n, columns);

  const readers: { [Key in Output]?: () => Answer[Key] } = {
    values: () => frame.vector(frame.has("W") ? "W" : "D", m).re,
    vectors: () => matrix("Z", m),
    unitary: () => matrix("Q", n),
    tridiagonal: () => ({ diagonal: frame.vector("D", n).re, offDiagonal: frame.vector("E", beside).re }),
    reflectors: () => ({
      matrix: frame.has("AP")
        ? unpack(frame.vector("AP", (n * (n + 1)) / 2), n, given(problem, "triangle"))
        : matrix("A", n),
      tau: frame.vector("TAU", beside),
    }),
    supports: () => {
      const ends = frame.integers("ISUPPZ", 2 * m);
      return Array.from({ length: m }, (_, k) => [ends[2 * k] - 1, ends[2 * k + 1]] as const);
    },
    blocks: () => ({
      // With N = 0 the routine returns before it sets NSPLIT.
      ends: frame.integers("ISPLIT", n === 0 ? 0 : count("NSPLIT")),
      ofValue: frame.integers("IBLOCK", m).map((block) => block - 1),
    }),
  };
  return Object.fromEntries(outputsDue(problem).map((output) => [output, readers[output]?.()]));
}
