/** From what a port's function returns to an answer, by the conventions that the port declares. */
import { type Matrix, selectColumns, transposed } from "../../../src/core/matrix.js";
import { PRECISIONS } from "../../../src/core/precision.js";
import { norm2, rescale, segment } from "../../../src/core/vector.js";
import { outputsDue } from "../../catalogue/contract.js";
import { NotConverged, RoutineFault } from "../../catalogue/fault.js";
import { type Answer, given, type Problem } from "../../catalogue/problem.js";
import type { Output } from "../../catalogue/routine.js";
import { ROUTINES } from "../../catalogue/routines.js";
import { pairResidual } from "../../checks/decomposition.js";
import { isList, kindOf, matrixOf, numbersOf, vectorOf, wrongShape } from "./arrays.js";
import type { Conventions } from "./definition.js";

type Result = Readonly<Record<string, unknown>>;

const other = ({ vectors }: Conventions): string => `Declare vectors: "${vectors === "columns" ? "rows" : "columns"}"`;

function fieldOf(result: Result, name: string): unknown {
  if (result[name] !== undefined && result[name] !== null) return result[name];
  throw new RoutineFault(`returned no ${name}`, `the result is ${kindOf({ ...result })}, and needs the key ${name}`);
}

function stateOf(result: Result, length: number): NonNullable<Answer["spins"]>["state"] {
  const sizes = [1, ...numbersOf("bonds", fieldOf(result, "bonds")), 1];
  const numbers = numbersOf("state", fieldOf(result, "state"));
  if (sizes.length !== length + 1) throw wrongShape("bonds", `${length - 1} numbers are due`);
  let at = 0;
  const next = (i: number): Matrix => {
    const [rows, columns] = [sizes[i], sizes[i + 1]];
    at += rows * columns;
    return matrixOf("state", numbers.subarray(at - rows * columns, at), { rows, columns, complex: false });
  };
  return {
    sites: Array.from({ length }, (_, i) => [next(i), next(i)] as const),
    center: Number(fieldOf(result, "center")),
  };
}

function readOutputs(result: Result, problem: Problem, conventions: Conventions): Answer {
  const { order: n, precision } = problem;
  const { complex } = PRECISIONS[precision];
  const list = (name: string): Float64Array => numbersOf(name, fieldOf(result, name));
  const number = (name: string): number => numbersOf(name, [fieldOf(result, name)])[0];
  const square = (name: string): Matrix => matrixOf(name, fieldOf(result, name), { rows: n, columns: n, complex });
  const readers: { [Key in Output]: () => Answer[Key] } = {
    values: () => list("values"),
    vectors: () =>
      matrixOf("vectors", fieldOf(result, "vectors"), {
        ...{ rows: n, columns: (problem.values ?? list("values")).length, complex },
        ...{ byColumns: conventions.vectors !== "columns", swapped: `. ${other(conventions)}` },
      }),
    unitary: () => square("unitary"),
    tridiagonal: () => ({ diagonal: list("diagonal"), offDiagonal: list("offDiagonal") }),
    reflectors: () => ({ matrix: square("reflectors"), tau: vectorOf("tau", fieldOf(result, "tau"), complex) }),
    blocks: () => ({ ends: [...list("ends")], ofValue: [...list("ofValue")] }),
    supports() {
      const { re, columns } = matrixOf("supports", fieldOf(result, "supports"), {
        rows: 2,
        columns: list("values").length,
        complex: false,
        byColumns: true,
      });
      return Array.from({ length: columns }, (_, k) => [re[2 * k], re[2 * k + 1]] as const);
    },
    energy: () => number("energy"),
    wavefunction: () => list("wavefunction"),
    spins() {
      const { length } = given(problem, "chain").model;
      return {
        state: stateOf(result, length),
        magnetisation: list("magnetisation"),
        exchange: matrixOf("exchange", fieldOf(result, "exchange"), { rows: length, columns: length, complex: false })
          .re,
        truncationError: number("truncationError"),
      };
    },
  };
  return Object.fromEntries(outputsDue(problem).map((output) => [output, readers[output]()]));
}

/** Into the order that the catalogue has, as far as the port does not promise that order itself. */
function reordered(answer: Answer, { routine }: Problem, { order }: Conventions): Answer {
  const { values, vectors, supports, blocks } = answer;
  const usual = ROUTINES[routine].descending ? "descending" : "ascending";
  if (!values || blocks || (order ?? usual) === usual) return answer;
  const positions = [...values.keys()];
  if (order === "any")
    positions.sort((a, b) => (usual === "ascending" ? values[a] - values[b] : values[b] - values[a]));
  else positions.reverse();
  return {
    values: Float64Array.from(positions, (k) => values[k]),
    vectors: vectors && selectColumns(vectors, positions),
    supports: supports && positions.map((k) => supports[k]),
  };
}

/** A square table has the right shape either way round, so only the equation can tell. */
function requireWayRound({ values, vectors }: Answer, problem: Problem, conventions: Conventions): void {
  const subject = problem.matrix ?? problem.tridiagonal;
  if (!values || !vectors || !subject || problem.basis || vectors.rows !== vectors.columns) return;
  const ratioOf = (z: Matrix): number => pairResidual(subject, { values, vectors: z }, PRECISIONS[problem.precision]);
  if (ratioOf(vectors) > 1000 && ratioOf(transposed(vectors)) < 50) {
    throw new RoutineFault(
      "the eigenvectors are transposed",
      `they are right the other way round. ${other(conventions)}`,
    );
  }
}

export function answerOf(returned: unknown, problem: Problem, conventions: Conventions): Answer {
  if (typeof returned !== "object" || returned === null || isList(returned)) {
    const hint = returned === undefined ? "; is a return missing?" : "";
    throw wrongShape(
      "the result",
      `it is ${kindOf(returned)} where an object such as { values, vectors } is due${hint}`,
    );
  }
  const result = returned as Result;
  if (result.info) throw new RoutineFault(`INFO=${result.info}`);
  if (result.converged === false && problem.search) throw new NotConverged();
  const answer = readOutputs(result, problem, conventions);
  requireWayRound(answer, problem, conventions);
  const { vectors } = answer;
  for (let j = 0; conventions.normalized === false && vectors && j < vectors.columns; j++) {
    const column = segment(vectors, j * vectors.rows, (j + 1) * vectors.rows);
    rescale(column, 1 / norm2(column));
  }
  return reordered(answer, problem, conventions);
}
