/** A worker's handle on the reference. Whatever goes wrong in it is an outcome of the reference, never of the target. */
import { type ChildProcess, fork } from "node:child_process";
import { InputError } from "../../src/core/errors.js";
import { enforceContract } from "../catalogue/contract.js";
import type { Problem } from "../catalogue/problem.js";
import type { Family } from "../catalogue/routines.js";
import { built } from "../package.js";
import { describeEnding } from "../targets/ending.js";
import { lackIn, type Offer } from "../targets/offer.js";
import { type Reply, replyOf, solutionIn } from "../targets/reply.js";
import type { TargetSpec } from "../targets/spec.js";
import { LONGEST_DELAY } from "./kill.js";

/** LAPACK has no `eigh`, so one of these stands in for it. */
const FOR_EIGH: readonly Family[] = ["eigh", "syevd", "syev", "syevr"];
const STARTING_SECONDS = 25;

export class Reference {
  private child?: ChildProcess;
  private offer?: Offer;

  constructor(private readonly spec: TargetSpec) {}

  async open(): Promise<Offer> {
    // It stays in the worker's process group, and so ends with it.
    this.child = fork(built("programs/reference-server.js"), [JSON.stringify(this.spec)], {
      stdio: "ignore",
      serialization: "advanced",
    });
    const offer = await this.next<Offer>(STARTING_SECONDS);
    if ("cause" in offer) throw new InputError(`--reference: ${offer.cause}`);
    this.offer = offer;
    return offer;
  }

  async solve(posed: Problem, seconds: number): Promise<Reply> {
    const offer = this.child && this.offer ? this.offer : await this.open();
    const routine = (posed.routine === "eigh" ? FOR_EIGH : [posed.routine]).find(
      (family) => !lackIn(offer, family, posed.precision),
    );
    if (!routine) return { fault: "skip", cause: "it lacks the routine" };
    const problem = routine === posed.routine ? posed : { ...posed, routine, triangle: "lower" as const };
    this.child?.send(problem, () => {});
    const reply = await this.next<Reply>(seconds);
    return replyOf(
      {
        solve: () => {
          const solution = solutionIn(reply);
          enforceContract(problem, solution);
          return solution;
        },
      },
      problem,
    );
  }

  private next<Message>(seconds: number): Promise<Message | { fault: "crash"; cause: string }> {
    const child = this.child as ChildProcess;
    return new Promise((resolve) => {
      const finish = (message: Message | { fault: "crash"; cause: string }): void => {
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
        finish({ fault: "crash", cause });
      };
      const timer = setTimeout(() => lose("did not return"), Math.min(1000 * seconds, LONGEST_DELAY));
      child.once("message", (message) => finish(message as Message));
      child.once("exit", (code, signal) => lose(describeEnding(code, signal)));
    });
  }
}
