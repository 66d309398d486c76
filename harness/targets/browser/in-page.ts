/** The entry of the bundle that runs in the page. */
import type { Problem } from "../../kinds/problem.js";
import { builtinSolvers } from "../builtin/target.js";
import { moduleTarget } from "../port/module.js";
import { type Reply, replyOf } from "../reply.js";
import { type Offer, offerOf, type Target } from "../target.js";

let target: Target;

/** `url` is that of the user's module, if there is one. */
export async function open({ url, version }: { url?: string; version: string }): Promise<Offer> {
  target = url ? moduleTarget(await import(url)) : builtinSolvers(version);
  return offerOf(target);
}

export function solve(problem: Problem): Promise<Reply> {
  return replyOf(target, problem);
}
