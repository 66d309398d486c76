/** A worker's handle on the reference. Whatever goes wrong in it is an outcome of the reference, never of the target. */
import { type ChildProcess, fork } from "node:child_process";
import { InputError } from "../../src/core/errors.js";
import { built } from "../installation.js";
import { describeEndingOf } from "../targets/browser/crash.js";
import { type NoAnswer, type Reply, type Shortage, unlessShortage } from "../targets/reply.js";
import type { TargetSpec } from "../targets/spec.js";
import type { Offer } from "../targets/target.js";
import { LONGEST_DELAY } from "./kill.js";

const STARTING_SECONDS = 25;

export class Reference {
  private child?: ChildProcess;

  constructor(private readonly spec: TargetSpec) {}

  async open(): Promise<Offer> {
    // It stays in the worker's process group, and so ends with it.
    this.child = fork(built("programs/reference-server.js"), [JSON.stringify(this.spec)], {
      stdio: "ignore",
      serialization: "advanced",
    });
    const offer = unlessShortage(await this.next<Offer | Shortage>(STARTING_SECONDS));
    if ("cause" in offer) throw new InputError(`--reference: ${offer.cause}`);
    return offer;
  }

  /** `problem` is passed on unread. */
  async call(problem: object, seconds: number): Promise<Reply> {
    if (!this.child) await this.open();
    this.child?.send(problem, () => {});
    return unlessShortage(await this.next<Reply | Shortage>(seconds));
  }

  private next<Message>(seconds: number): Promise<Message | NoAnswer> {
    const child = this.child as ChildProcess;
    return new Promise((resolve) => {
      const finish = (message: Message | NoAnswer): void => {
        clearTimeout(timer);
        child.removeAllListeners("message").removeAllListeners("exit");
        child.once("exit", () => {
          if (this.child === child) this.child = undefined;
        });
        resolve(message);
      };
      const lose = (cause: string): void => {
        child.kill("SIGKILL");
        this.child = undefined;
        finish({ outcome: "crash", cause });
      };
      const timer = setTimeout(() => lose("did not return"), Math.min(1000 * seconds, LONGEST_DELAY));
      child.once("message", (message) => finish(message as Message));
      child.once("exit", (code, signal) => lose(describeEndingOf(this.spec, code, signal)));
    });
  }
}
