/** One page in a browser of its own, and the messages to and from it. */
import type { WebSocket } from "ws";
import { InputError, messageOf } from "../../../src/core/errors.js";
import { RoutineError } from "../../kinds/errors.js";
import type { BrowserName } from "../spec.js";
import { isStockFirefox, remedyFor } from "./find.js";
import { visitWithFirefox } from "./firefox.js";
import { type Visit, visitWithPlaywright } from "./launch.js";
import { decode, encode } from "./message.js";
import { type Content, type Site, serve } from "./site.js";

export class Page {
  readonly version: string;
  private receive?: (message?: ArrayBuffer) => void;

  private constructor(
    private readonly site: Site,
    private readonly visit: Visit,
    private readonly socket: WebSocket,
  ) {
    this.version = visit.version();
    socket.binaryType = "arraybuffer";
    // The socket closes if the page's process dies, or the whole browser. An error closes it too.
    socket
      .on("message", (message) => this.receive?.(message as ArrayBuffer))
      .on("close", () => this.receive?.())
      .on("error", () => {});
  }

  static async open(name: BrowserName, path: string, content: Content): Promise<Page> {
    const site = await serve(content);
    try {
      const visit = isStockFirefox(name, path)
        ? visitWithFirefox(path, site.url)
        : await visitWithPlaywright(name, path, site.url);
      const socket = await Promise.race([site.socket, visit.ending]);
      if (typeof socket === "string") throw new Error(socket);
      return new Page(site, visit, socket);
    } catch (error) {
      site.close();
      throw new InputError(`${name} cannot start: ${messageOf(error).split("\n")[0]}. ${remedyFor(name)}`);
    }
  }

  get isLost(): boolean {
    return this.socket.readyState !== this.socket.OPEN;
  }

  async ask<Answer>(message: object): Promise<Answer> {
    const answer = await new Promise<ArrayBuffer | undefined>((receive) => {
      this.receive = receive;
      if (this.isLost) receive(undefined);
      else this.socket.send(encode(message));
    });
    if (!answer) throw new RoutineError("the page crashed", undefined, "crash");
    return decode(answer);
  }

  close(): Promise<void> {
    this.site.close();
    return this.visit.close();
  }
}
