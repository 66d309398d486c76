/** An ALPS parameter file: `NAME = value`, where values may use each other in any order. */
import { InputError } from "../../src/core/errors.js";
import { type Cursor, quoted } from "../formats/cursor.js";
import { compileExpression, ExpressionError, type Formula, valueAt } from "./expression.js";

export interface Definition {
  /** Without its quotation marks. */
  readonly text: string;
  /** The file and line. */
  readonly place: string;
}

const COORDINATES = ["x", "y", "z"];
/** With the longest expression at each level, this still fits the call stack. */
const DEEPEST = 100;

/** A string, a comment or a character. An apostrophe that follows a name is a prime, as in t'. */
const TOKEN = /"[^"]*"|'[^']*'|\w[\w']*|\/\*.*?(?:\*\/|$)|\/\/.*|#.*|./gs;
const ASSIGNMENT = /^([A-Za-z_][\w']*)\s*=\s*(\S.*)$/s;

/** Takes the lines of a comment that the current line has left open, and returns what follows it. */
function afterComment(cursor: Cursor): string {
  const opened = cursor.number;
  for (let line = cursor.line(); line !== undefined; line = cursor.line()) {
    const end = line.indexOf("*/");
    if (end >= 0) return line.slice(end + 2).trim();
  }
  return cursor.fail("a comment is never closed. End it with */", opened);
}

/** The assignments, each with its line. A line's end, a semicolon, or a comma outside brackets ends one. */
function* statementsOf(cursor: Cursor): Generator<{ text: string; line: number }> {
  let [text, line, depth] = ["", 0, 0];
  function* finish(): Generator<{ text: string; line: number }> {
    if (text.trim()) yield { text: text.trim(), line };
    [text, depth] = ["", 0];
  }
  for (let rest = cursor.line(); rest !== undefined; ) {
    let isInComment = false;
    for (const [token] of rest.replace(/[“”]/g, '"').replace(/[‘’]/g, "'").matchAll(TOKEN)) {
      if (token.startsWith("//") || token.startsWith("#")) break;
      if (token === '"' || token === "'") cursor.fail(`a quotation mark is never closed. Add the second ${token}`);
      if (token === "{" || token === "}") cursor.fail("braces list several runs. Give each a file of its own");
      const isComment = token.startsWith("/*");
      isInComment = isComment && !token.slice(2).endsWith("*/");
      depth += Number(token === "(") - Number(token === ")");
      if (token === ";" || (token === "," && depth === 0)) yield* finish();
      else if (text) text += isComment ? " " : token;
      else if (!isComment) [text, line] = [token.trimStart(), cursor.number];
    }
    rest = isInComment ? afterComment(cursor) : undefined;
    // After a comment of several lines, an assignment goes on unless another begins.
    if (rest === undefined || ASSIGNMENT.test(rest)) yield* finish();
    rest ??= cursor.line();
  }
}

export class Parameters {
  private readonly definitions = new Map<string, Definition>();
  private readonly formulas = new Map<string, Formula>();
  private readonly used = new Set<string>();
  /** The names being worked out, each needed by the one before. */
  private readonly open: string[] = [];
  /** Of the file's end. */
  readonly place: string;

  constructor(cursor: Cursor) {
    for (const { text, line } of statementsOf(cursor)) {
      const [, name, value] = ASSIGNMENT.exec(text) ?? [];
      if (!name) cursor.fail(`expected NAME = value, not ${quoted(text)}`, line);
      if (COORDINATES.includes(name)) cursor.fail(`${name} is a coordinate of the site, and cannot be set`, line);
      const earlier = this.definitions.get(name);
      if (earlier) cursor.fail(`${name} is set twice; the first time is at ${earlier.place}`, line);
      this.definitions.set(name, {
        text: value.replace(/^"([^"]*)"$|^'([^']*)'$/s, "$1$2"),
        place: `${cursor.path}:${line}`,
      });
    }
    this.place = `${cursor.path}:${cursor.number}`;
  }

  /** As a lattice gives them, for the names that the file does not set. */
  setDefault(name: string, definition: Definition): void {
    if (this.definitions.has(name)) return;
    this.definitions.set(name, definition);
    this.used.add(name);
  }

  definition(name: string): Definition | undefined {
    this.used.add(name);
    return this.definitions.get(name);
  }

  required(name: string, meaning: string): Definition {
    const definition = this.definition(name);
    if (!definition) throw new InputError(`${this.place}: the file does not set ${name}, ${meaning}`);
    return definition;
  }

  /** Those that were set and never read, which may be slips. */
  unused(): { name: string; place: string }[] {
    return [...this.definitions].flatMap(([name, { place }]) => (this.used.has(name) ? [] : [{ name, place }]));
  }

  /** `name` is what an error calls it. A value that is not finite is an error, at the position where it arises. */
  formula(name: string, { text, place }: Definition): Formula {
    const fail = (cause: string): never => {
      throw new InputError(`${place}: ${name} = ${quoted(text)}: ${cause}`);
    };
    if (this.open.includes(name))
      fail(`it is circular: ${[...this.open.slice(this.open.indexOf(name)), name].join(" needs ")}`);
    if (this.open.push(name) > DEEPEST) fail(`it ends a chain of over ${DEEPEST} parameters`);
    let formula: Formula;
    try {
      formula = compileExpression(text, (other) => this.lookUp(other) ?? fail(`${other} is not defined`));
    } catch (error) {
      if (error instanceof RangeError) fail("it is nested too deeply");
      throw error instanceof ExpressionError ? fail(error.message) : error;
    }
    this.open.pop();
    if (typeof formula === "number") return Number.isFinite(formula) ? formula : fail(`it is ${formula}`);
    // Remembering the last position keeps a parameter that is used many times from being worked out as often.
    let last: { position?: readonly number[]; value: number } = { value: 0 };
    return (position) => {
      if (position !== last.position) last = { position, value: valueAt(formula, position) };
      return Number.isFinite(last.value) ? last.value : fail(`it is ${last.value} at (${position.join(", ")})`);
    };
  }

  /** Undefined if nothing has that name. */
  lookUp(name: string): Formula | undefined {
    const definition = this.definition(name);
    if (!definition) {
      const axis = COORDINATES.indexOf(name);
      return axis >= 0 ? (position) => position[axis] ?? 0 : name.toLowerCase() === "pi" ? Math.PI : undefined;
    }
    if (!this.formulas.has(name)) this.formulas.set(name, this.formula(name, definition));
    return this.formulas.get(name);
  }

  constant(name: string, definition: Definition): number {
    const formula = this.formula(name, definition);
    if (typeof formula === "number") return formula;
    throw new InputError(`${definition.place}: ${name} cannot depend on x, y or z`);
  }

  whole(name: string, definition: Definition, least: number, most: number): number {
    const value = this.constant(name, definition);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw new InputError(
      `${definition.place}: ${name} is ${value} and must be a whole number from ${least} to ${most}`,
    );
  }
}
