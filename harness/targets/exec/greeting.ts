/** What a program says first: its routines and its conventions. */
import { InputError } from "../../../src/core/errors.js";
import type { Conventions } from "../port/definition.js";
import { isRoutineName, PortOffer, SWITCHES } from "../port/offer.js";
import { PROTOCOL_VERSION } from "./wire.js";

export const GREETING_KEYS = new Set([
  ..."eigencheck name version routines precisions vectors order accuracy orders".split(" "),
  ...SWITCHES,
]);

/** One number, or pairs of a precision and a number. */
function accuracyIn(words: readonly string[]): unknown {
  if (words.length === 1) return Number(words[0]);
  return Object.fromEntries(words.flatMap((word, k) => (k % 2 === 0 ? [[word, Number(words[k + 1])]] : [])));
}

export function offerIn(greeting: ReadonlyMap<string, string>): PortOffer {
  const version = greeting.get("eigencheck");
  if (version !== `${PROTOCOL_VERSION}`) {
    throw new InputError(
      `it must begin with "eigencheck ${PROTOCOL_VERSION}"${version ? `, and speaks version ${version}` : ""}`,
    );
  }
  const words = (key: string): string[] | undefined => greeting.get(key)?.split(/\s+/);
  const unknown = words("routines")?.find((name) => !isRoutineName(name));
  if (unknown) throw new InputError(`it offers "${unknown}", which is not a routine that \`eigencheck list\` shows`);
  const isOn = (key: string): unknown => ({ 0: false, 1: true })[greeting.get(key) ?? ""] ?? greeting.get(key);
  const [vectors, order, precisions] = [greeting.get("vectors"), greeting.get("order"), words("precisions")];
  const [accuracy, orders] = [words("accuracy"), words("orders")?.map(Number)];
  const switches = Object.fromEntries(SWITCHES.map((name) => [name, isOn(name)]));
  const conventions = {
    layout: "flat",
    vectors,
    order,
    precisions,
    ...switches,
    accuracy: accuracy && accuracyIn(accuracy),
    orders,
  };
  return new PortOffer(words("routines") ?? [], conventions as Conventions);
}
