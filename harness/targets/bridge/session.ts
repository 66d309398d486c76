/** A bridge that outlasts its processes. When one dies, the next is told all that the first was told to set it up. */
import { InputError } from "../../../src/core/errors.js";
import { RoutineError, TargetLost } from "../../kinds/errors.js";
import type { SideEffect } from "../../kinds/problem.js";
import { failureOfEnding } from "../ending.js";
import type { Frame } from "../native/frame.js";
import { objectionIn } from "./checkers.js";
import { Connection, Ended, type Message } from "./connection.js";

/** In the order of bridge.c's table. */
const REQUESTS = ["describe", "load", "find", "files", "watch", "mode", "call"] as const;

export interface Request {
  readonly kind: (typeof REQUESTS)[number];
  readonly words?: readonly number[];
  readonly memory?: Uint8Array;
  readonly texts?: readonly string[];
}

/** What the bridge says for itself on standard error, and what emulators and valgrind add to a death. */
const NOTES = /^(?:eigencheck bridge: (?!stopped)|qemu: uncaught target signal|==\d+==).*$/gm;

export const textsIn = (bytes: Buffer): string[] => bytes.toString().split("\0").slice(0, -1);

export class Session {
  private connection?: Connection;
  private readonly objections = new Map<string, SideEffect>();
  private isSetUp = false;
  private readonly setup: Request[] = [];

  constructor(private readonly command: readonly string[]) {}

  /** From now on, a request changes nothing that a new process has to be told. */
  finishSetup(): void {
    this.isSetUp = true;
  }

  /** A death is the fault of the request, which throws a `RoutineError`. `frame` is that of a routine's call. */
  async send(request: Request, frame?: Frame, isRetry: boolean = false): Promise<Message> {
    const connection = this.connection ?? (await this.start());
    try {
      const message = await this.exchange(connection, request);
      if (!this.isSetUp && request.kind !== "find" && request.kind !== "files") this.setup.push(request);
      return message;
    } catch (error) {
      const { error: death, isExplained } = this.deathOf(connection, error, frame);
      if (!this.isSetUp) throw new InputError(this.cannot("start", death));
      // A bridge announces a crash or an exit. If it only vanished, the connection may be what failed.
      if (isExplained || isRetry) throw death;
      return this.send(request, frame, true);
    }
  }

  /** What valgrind said during the last call, once all of it has arrived. */
  async objection(frame: Frame): Promise<SideEffect | undefined> {
    const { connection } = this;
    await connection?.until(() => connection.output.includes("eigencheck bridge: complained")).catch(() => {});
    return connection && this.objectionOn(connection, frame);
  }

  private objectionOn({ output, base }: Connection, frame?: Frame): SideEffect | undefined {
    const placeAt = (address: bigint): string | undefined => {
      const offset = base === undefined ? -1 : Number(address - base);
      return frame && offset >= 0 && offset < frame.bytes.length ? frame.placeAt(offset) : undefined;
    };
    return objectionIn(output, placeAt, this.objections);
  }

  private exchange(connection: Connection, { kind, words = [], memory, texts = [] }: Request): Promise<Message> {
    const text = Buffer.from(texts.map((each) => `${each}\0`).join(""));
    return connection.exchange([REQUESTS.indexOf(kind), ...words], memory ? [memory, text] : [text]);
  }

  private async start(): Promise<Connection> {
    const connection = new Connection(this.command);
    try {
      await connection.greeting();
      for (const request of this.setup) await this.exchange(connection, request);
    } catch (error) {
      const { error: death } = this.deathOf(connection, error);
      throw this.isSetUp
        ? new TargetLost(this.cannot("be started again", death))
        : new InputError(this.cannot("start", death));
    }
    this.connection = connection;
    this.objections.clear();
    return connection;
  }

  private cannot(what: string, { message, detail }: RoutineError): string {
    return `the bridge ${this.command.join(" ")} cannot ${what}: ${message}${detail ? `; ${detail}` : ""}`;
  }

  private deathOf(
    connection: Connection,
    error: unknown,
    frame?: Frame,
  ): { error: RoutineError; isExplained: boolean } {
    if (!(error instanceof Ended)) throw error;
    connection.stop();
    this.connection = undefined;
    const { output } = connection;
    const [, own, signal] = /^eigencheck bridge: (exit|stopped.*|signal (\w+))$/m.exec(output) ?? [];
    if (own?.startsWith("stopped") && this.isSetUp) throw new TargetLost(`the bridge ${own}`);
    const objection = this.objectionOn(connection, frame);
    // AddressSanitizer ends the process at the first thing that it objects to, which need not be a crash.
    const sanitized = !own && /^AddressSanitizer: (SEGV|BUS|FPE|ILL)?/.exec(objection?.detail ?? "");
    if (objection && sanitized && !sanitized[1])
      return { error: new RoutineError(objection.cause, objection.detail), isExplained: true };
    const name = signal ?? (sanitized ? `SIG${sanitized[1]}` : undefined);
    const { outcome, cause, detail } = failureOfEnding(
      name ? `killed by ${name}` : error.message,
      output.replace(NOTES, ""),
    );
    return {
      error: new RoutineError(cause, objection?.detail ?? detail, outcome),
      isExplained: Boolean(own || sanitized),
    };
  }
}
