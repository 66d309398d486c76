/**
 * The lines of the exec protocol: a key, then words. A floating-point number is the 16 hexadecimal digits of its binary64
 * bits, so that no program can lose a digit by printing it. docs/protocol.md is the description.
 */
import { RoutineError } from "../../kinds/errors.js";
import type { PortCall } from "../port/bindings/index.js";
import { numberHint } from "./near-miss.js";

export const PROTOCOL_VERSION = 1;

/** Options that are floating-point. Any other single number is an integer. */
const FLOATING = new Set(
  "lower upper tolerance anorm j1 j2 h coupling wavenumber rho pivmin splitTolerance leastGap".split(" "),
);

function hexOf(numbers: Float64Array): string {
  const bytes = Buffer.from(numbers.slice().buffer).swap64();
  return bytes.toString("hex").replace(/.{16}(?!$)/g, "$& ");
}

function linesOf(key: string, value: unknown): string[] {
  if (value instanceof Float64Array) return [`${key} ${hexOf(value)}`];
  if (Array.isArray(value) || value instanceof Int32Array) return [`${key} ${value.join(" ")}`];
  if (typeof value === "number" && FLOATING.has(key)) return linesOf(key, Float64Array.of(value));
  if (typeof value !== "object" || value === null)
    return [`${key} ${typeof value === "boolean" ? Number(value) : value}`];
  if ("re" in value && "im" in value) return [...linesOf(key, value.re), ...linesOf(`${key}.im`, value.im)];
  return Object.entries(value).flatMap(([name, part]) =>
    name === "order" ? [] : linesOf(name === "end" ? "stop" : name, part),
  );
}

/** The call's matrices must be flat. */
export function requestOf([input, options, { routine, precision, order }]: PortCall): string {
  const lines = [
    `call ${routine}`,
    `precision ${precision}`,
    `order ${order}`,
    ...linesOf("", options),
    ...linesOf("matrix", input),
  ];
  return `${lines.join("\n")}\nend\n`;
}

const OF_FLOATS = [
  "values vectors diagonal offDiagonal reflectors tau unitary reduced transform factor",
  "delta poles weights rho rotations errors pivots multipliers gaps discs pivmin bounds",
  "wavefunction state magnetisation exchange energy truncationError",
].join(" ");
const OF_COMPLEX = "vectors reflectors tau unitary reduced transform factor";
export const OF_INTEGERS = "supports ends ofValue indices permutation rotated bonds center info converged";
const SINGLE = new Set(["energy", "truncationError", "rho", "pivmin", "center", "info", "converged"]);
const FLOAT_KEYS = new Set([...OF_FLOATS.split(" "), ...OF_COMPLEX.split(" ").map((key) => `${key}.im`), "seconds"]);

export const REPLY_KEYS = new Set([...FLOAT_KEYS, ...OF_INTEGERS.split(" "), "error", "skip"]);

function numbersIn(key: string, text: string): Float64Array {
  const words = text.split(/\s+/).filter(Boolean);
  const isFloating = FLOAT_KEYS.has(key);
  const bad = words.find((word) => !(isFloating ? /^(?:[\da-f]{16})+$/i : /^-?\d+$/).test(word));
  if (bad !== undefined) {
    const due = isFloating ? "the 16 hexadecimal digits of a binary64 number" : "an integer";
    const hint = isFloating && numberHint(bad, (value) => hexOf(Float64Array.of(value)));
    const detail = `"${bad.slice(0, 40)}" is not ${due}${hint ? `. ${hint}` : ""}`;
    throw new RoutineError(`broke the protocol in ${key}`, detail);
  }
  if (!isFloating) return Float64Array.from(words, Number);
  return new Float64Array(new Uint8Array(Buffer.from(words.join(""), "hex").swap64()).buffer);
}

/** A reply as the object that a JavaScript port would return. */
export function resultOf(reply: ReadonlyMap<string, string>): Record<string, unknown> {
  const result: Record<string, unknown> = {};
  for (const [key, text] of reply) {
    if (key.endsWith(".im")) continue;
    const [numbers, imaginary] = [numbersIn(key, text), reply.get(`${key}.im`)];
    if (SINGLE.has(key) || key === "seconds") result[key] = key === "converged" ? numbers[0] !== 0 : numbers[0];
    else result[key] = imaginary === undefined ? numbers : { re: numbers, im: numbersIn(`${key}.im`, imaginary) };
  }
  return result;
}
