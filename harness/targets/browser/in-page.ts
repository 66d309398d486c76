/** The entry of the bundle that runs in the page. It answers each message once: first an `Opening`, then problems. */
import { builtinSolvers } from "../builtin/target.js";
import { moduleTarget } from "../port/module.js";
import { noAnswerOf, replyOf, sentShortage } from "../reply.js";
import { offerOf, type Target } from "../target.js";
import { decode, encode } from "./message.js";

export interface Opening {
  /** That of the user's module, if there is one. */
  readonly url?: string;
  readonly version: string;
}

let target: Target | undefined;

async function answer(message: ArrayBuffer): Promise<Uint8Array<ArrayBuffer>> {
  if (target) return encode(await replyOf(target, decode(message)));
  const { url, version } = decode<Opening>(message);
  target = url ? moduleTarget(await import(url)) : builtinSolvers(version);
  return encode(offerOf(target));
}

const socket = new WebSocket(`ws://${location.host}`);
socket.binaryType = "arraybuffer";
socket.onmessage = async ({ data }) =>
  socket.send(await answer(data).catch((error) => encode(sentShortage(error) ?? noAnswerOf(error))));
