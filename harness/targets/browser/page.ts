/** One page in a browser of its own, and the messages to and from it. Both last as long as this process. */
import { InputError, messageOf } from "../../../src/core/errors.js";
import { unlessShortage } from "../reply.js";
import type { BrowserName } from "../spec.js";
import { PAGE_CRASHED } from "./crash.js";
import { isStockFirefox, remedyFor } from "./find.js";
import { visitWithFirefox } from "./firefox.js";
import { visitWithPlaywright } from "./launch.js";
import { decode, encode } from "./message.js";
import { type Content, serve } from "./site.js";

export interface Page {
  /** The browser's. */
  readonly version: string;
  /** One question at a time. */
  ask<Answer extends object>(message: object): Promise<Answer>;
}

export async function openPage(name: BrowserName, path: string, content: Content): Promise<Page> {
  try {
    const site = await serve(content);
    const visit = isStockFirefox(name, path)
      ? visitWithFirefox(path, site.url)
      : await visitWithPlaywright(name, path, site.url);
    const socket = await Promise.race([site.socket, visit.ending]);
    if (typeof socket === "string") throw new Error(socket);
    socket.binaryType = "arraybuffer";
    // The socket closes if the page's process dies, or the whole browser. An error closes it too.
    socket.on("close", () => process.exit(PAGE_CRASHED)).on("error", () => {});
    return {
      version: visit.version(),
      async ask(message) {
        socket.send(encode(message));
        return unlessShortage(decode(await new Promise<ArrayBuffer>((answered) => socket.once("message", answered))));
      },
    };
  } catch (error) {
    throw new InputError(`${name} cannot start: ${messageOf(error).split("\n")[0]}. ${remedyFor(name)}`);
  }
}
