/** Arithmetic expressions. They are parsed into a tree, and only the operators and functions listed here can run. */
import jsep from "jsep";
import { messageOf } from "../../src/core/errors.js";
import { quoted } from "../formats/cursor.js";

export const LONGEST_EXPRESSION = 4000;

/** The text is not an expression that we take. The message lacks the place. */
export class ExpressionError extends Error {}

/** A formula of a position. One that does not depend on it has been worked out already. */
export type Formula = number | ((position: readonly number[]) => number);

export const valueAt = (formula: Formula, position: readonly number[]): number =>
  typeof formula === "number" ? formula : formula(position);

type Operation = (...operands: number[]) => number;

const OPERATORS = new Map<string, Operation>([
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["/", (a, b) => a / b],
  ["^", (a, b) => a ** b],
]);

const FUNCTION_NAMES =
  "sin cos tan asin acos atan sinh cosh tanh exp log log10 sqrt abs floor ceil round sign atan2 pow min max";
const FUNCTIONS = new Map(FUNCTION_NAMES.split(" ").map((name) => [name, Reflect.get(Math, name) as Operation]));

jsep.addBinaryOp("^", 11, true);
jsep.addIdentifierChar("'");
// jsep binds a sign tighter than ^ and forgets brackets, so it could not tell −x^2 from (−x)^2.
jsep.hooks.add("gobble-token", function (this: jsep.HookScope, env: { node?: jsep.Expression }) {
  if (this.char === "(") env.node = { type: "Brackets", inside: this.gobbleGroup() };
});

function applied(operation: Operation, operands: readonly Formula[]): Formula {
  if (operands.every((operand) => typeof operand === "number")) return operation(...operands);
  return (position) => operation(...operands.map((operand) => valueAt(operand, position)));
}

function compiled(node: jsep.Expression | undefined, lookUp: (name: string) => Formula): Formula {
  const tree = node as jsep.CoreExpression | { type: "Brackets"; inside?: jsep.Expression } | undefined;
  const of = (part: jsep.Expression | undefined): Formula => compiled(part, lookUp);
  if (tree?.type === "Brackets") return of(tree.inside);
  if (tree?.type === "Identifier") return lookUp(tree.name);
  if (tree?.type === "Literal" && typeof tree.value === "number") return tree.value;
  if (tree?.type === "UnaryExpression" && "+-".includes(tree.operator)) {
    return applied((x) => (tree.operator === "-" ? -x : x), [of(tree.argument)]);
  }
  if (tree?.type === "BinaryExpression") {
    const { operator, left, right } = tree;
    if (operator === "^" && left.type === "UnaryExpression") {
      return of({ ...left, argument: { ...tree, left: (left as jsep.UnaryExpression).argument } });
    }
    const operation = OPERATORS.get(operator);
    if (!operation) throw new ExpressionError(`there is no operator ${operator}; they are + - * / and ^`);
    return applied(operation, [of(left), of(right)]);
  }
  if (tree?.type === "CallExpression" && tree.callee.type === "Identifier") {
    const { name } = tree.callee as jsep.Identifier;
    const operation = FUNCTIONS.get(name === "ln" ? "log" : name);
    if (!operation) throw new ExpressionError(`there is no function ${quoted(name)}; they are ${FUNCTION_NAMES}`);
    if (tree.arguments.length === operation.length) return applied(operation, tree.arguments.map(of));
    throw new ExpressionError(`${name} takes ${operation.length} argument${operation.length > 1 ? "s" : ""}`);
  }
  throw new ExpressionError("it is not one arithmetic expression; is an operator missing?");
}

/** `lookUp` gives the formula behind a name. */
export function compileExpression(text: string, lookUp: (name: string) => Formula): Formula {
  if (text.length > LONGEST_EXPRESSION) throw new ExpressionError(`it is over ${LONGEST_EXPRESSION} characters long`);
  let tree: jsep.Expression;
  try {
    tree = jsep(text.replaceAll("−", "-"));
  } catch (error) {
    throw new ExpressionError(error instanceof RangeError ? "it is nested too deeply" : messageOf(error));
  }
  return compiled(tree, lookUp);
}
