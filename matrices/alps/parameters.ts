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

/** The assignments of a line. A semicolon or a comma ends one, outside quotes and brackets, and // or # starts a comment. */
function statementsOf(line: string, cursor: Cursor): string[] {
  const statements = [""];
  let depth = 0;
  for (const [token] of line.replace(/[“”]/g, '"').matchAll(/"[^"]*"|\/\/.*|#.*|./gs)) {
    if (token.startsWith("//") || token.startsWith("#")) break;
    if (token === '"') cursor.fail("a quotation mark is never closed");
    if (token === "{" || token === "}") cursor.fail("braces list several runs. Give each a file of its own");
    depth += Number(token === "(") - Number(token === ")");
    if (token === ";" || (token === "," && depth === 0)) statements.push("");
    else statements[statements.length - 1] += token;
  }
  return statements.map((statement) => statement.trim()).filter(Boolean);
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
    for (let line = cursor.line(); line !== undefined; line = cursor.line()) {
      for (const statement of statementsOf(line, cursor)) {
        const [, name, value] = /^([A-Za-z_][\w']*)\s*=\s*(\S.*)$/s.exec(statement) ?? [];
        if (!name) cursor.fail(`expected NAME = value, not ${quoted(statement)}`);
        if (COORDINATES.includes(name)) cursor.fail(`${name} is a coordinate of the site, and cannot be set`);
        const earlier = this.definitions.get(name);
        if (earlier) cursor.fail(`${name} is set twice; the first time is at ${earlier.place}`);
        this.definitions.set(name, {
          text: value.replace(/^"([^"]*)"$/s, "$1"),
          place: `${cursor.path}:${cursor.number}`,
        });
      }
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
