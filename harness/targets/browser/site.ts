/**
 * The server of one page, on the loopback interface. Other users of the machine can reach that too, so it answers only
 * a browser that has come by the secret address, and has its cookie.
 */
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, sep } from "node:path";
import { type WebSocket, WebSocketServer } from "ws";

const HEADERS = {
  // These two give the page SharedArrayBuffer, which threaded WebAssembly needs.
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
  // The page may run whatever it likes, and reach nothing but this server.
  "Content-Security-Policy": "default-src 'self' blob: data: 'unsafe-eval' 'unsafe-inline'",
};

/** Those on which a browser insists. */
const TYPES: Readonly<Record<string, string>> = {
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".cjs": "text/javascript",
  ".json": "application/json",
  ".wasm": "application/wasm",
};

export interface Content {
  /** By path. The page runs the first. */
  readonly scripts: ReadonlyMap<string, string>;
  /** Its files are served too, such as a .wasm that the module fetches. */
  readonly folder?: string;
}

export interface Site {
  /** Where to send the browser. */
  readonly url: URL;
  /** The page's line to Node, once it has called. */
  readonly socket: Promise<WebSocket>;
}

async function resourceAt(path: string, { scripts, folder }: Content): Promise<[string, string | Buffer]> {
  if (path === "/")
    return ["text/html", `<!doctype html><script type="module" src="${[...scripts.keys()][0]}"></script>`];
  const script = scripts.get(path);
  if (script !== undefined) return [TYPES[".js"], script];
  const file = folder && join(folder, decodeURIComponent(path));
  if (!file?.startsWith(join(folder ?? "", sep))) throw new Error(`${path} is not served`);
  return [TYPES[extname(file)] ?? "application/octet-stream", await readFile(file)];
}

export async function serve(content: Content): Promise<Site> {
  const secret = randomUUID();
  const cookie = `eigencheck=${secret}`;
  const isOurs = ({ headers }: IncomingMessage): boolean => headers.cookie?.split("; ").includes(cookie) === true;

  function answer(request: IncomingMessage, response: ServerResponse): void {
    const [path] = (request.url ?? "").split("?");
    if (path === `/${secret}`) response.writeHead(302, { Location: "/", "Set-Cookie": `${cookie}; HttpOnly` }).end();
    else if (!isOurs(request)) response.writeHead(403).end();
    else
      resourceAt(path, content).then(
        ([type, body]) => response.writeHead(200, { ...HEADERS, "Content-Type": type }).end(body),
        () => response.writeHead(404).end(),
      );
  }

  const server = createServer(answer).listen(0, "127.0.0.1");
  await once(server, "listening");
  const verifyClient = ({ req }: { req: IncomingMessage }): boolean => isOurs(req);
  const sockets = new WebSocketServer({ server, verifyClient, maxPayload: 0 });
  return {
    url: new URL(`http://127.0.0.1:${(server.address() as AddressInfo).port}/${secret}`),
    socket: new Promise((called) => sockets.once("connection", called)),
  };
}
