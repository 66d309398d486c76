/** What valgrind and AddressSanitizer print, as a cause that faults can be grouped by and a line of their own words. */
import { MISUSED_MEMORY, USED_UNSET_VALUE } from "../../../reports/record/results.js";
import type { SideEffect } from "../../kinds/problem.js";

const FRAMES_SHOWN = 3;

interface Objection {
  readonly checker: string;
  readonly headline: string;
  readonly frames: readonly string[];
  /** Whose memory it was. */
  readonly origin?: string;
  readonly address?: string;
}

/** The library's part of a stack, without the folders. The bridge's part starts at its function `apply`. */
function libraryFrames(frames: readonly string[]): string[] {
  const end = frames.findIndex((frame) => /^(apply|call)\b/.test(frame));
  return frames
    .slice(0, Math.min(end < 0 ? frames.length : end, FRAMES_SHOWN))
    .map((frame) => frame.replace(/\/\S*\//, ""));
}

function ofValgrind(output: string): Objection[] {
  const reports = output.replace(/^==\d+== ?/gm, "").matchAll(/^(\S.*)\n((?: +(?:at|by) 0x.*\n)+)((?: .*\n)*)/gm);
  return Array.from(reports, ([, headline, stack, rest]) => {
    const [, address, origin] = /^ Address (\S+) (.*)/.exec(rest) ?? [];
    const frames = Array.from(stack.matchAll(/0x\w+: (.*)/g), ([, frame]) => frame);
    return { checker: "valgrind", headline, frames, address, origin: origin && `the address ${origin}` };
  }).filter(({ headline }) => !headline.startsWith("Process terminating"));
}

function ofSanitizer(output: string): Objection | undefined {
  const [, kind, line] = /ERROR: AddressSanitizer: (.+?)((?: on |:| \().*)?$/m.exec(output) ?? [];
  if (!kind) return undefined;
  const [stack = ""] = /(?:^ +#\d.*\n)+/m.exec(output) ?? [];
  return {
    checker: "AddressSanitizer",
    headline: [kind, /^(?:READ|WRITE) of size \d+/m.exec(output) ?? []].flat().join(", "),
    frames: Array.from(stack.matchAll(/0x\w+ +(?:in )?(.*)/g), ([, frame]) => frame),
    address: /address (0x\w+)/.exec(line ?? "")?.[1],
    origin: /^0x\w+ (is located .*? region)/m.exec(output)?.[1].replace(/^/, "the address "),
  };
}

function effectOf({ checker, headline, frames, origin }: Objection, place?: string): SideEffect {
  const stack = libraryFrames(frames).join(", by ");
  const detail = `${checker}: ${headline}${stack && `, at ${stack}`}${origin && !place ? `; ${origin}` : ""}`;
  if (place) return { cause: `${/write/i.test(headline) ? "wrote" : "read"} ${place}`, detail };
  return { cause: /uninitialised/.test(headline) ? USED_UNSET_VALUE : MISUSED_MEMORY, detail };
}

/**
 * The first bad write, or else the first objection. `placeAt` has the words for an address between the call's arguments,
 * and none for any other. valgrind repeats an error with the address that it first had, so `known` keeps what that was.
 */
export function objectionIn(
  output: string,
  placeAt: (address: bigint) => string | undefined,
  known: Map<string, SideEffect>,
): SideEffect | undefined {
  const effects = [...ofValgrind(output), ofSanitizer(output) ?? []].flat().map((objection) => {
    const key = JSON.stringify(objection);
    known.set(key, known.get(key) ?? effectOf(objection, objection.address && placeAt(BigInt(objection.address))));
    return known.get(key);
  });
  return effects.find((effect) => effect?.cause.startsWith("wrote")) ?? effects[0];
}
