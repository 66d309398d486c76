/**
 * A thread of the worker that ends the worker when its parent is gone. The parent cannot do that after `kill -9`, and
 * the worker's main thread cannot while it is stuck in a native call.
 */
import { parentPort, workerData } from "node:worker_threads";
import { killTree } from "./kill.js";

const POLL_MILLISECONDS = 200;

function isParentAlive(parent: number): boolean {
  // An orphan is given another parent, except on Windows.
  if (process.platform !== "win32") return process.ppid === parent;
  try {
    return process.kill(parent, 0);
  } catch {
    return false;
  }
}

setInterval(() => {
  if (!isParentAlive(workerData)) killTree(process.pid);
}, POLL_MILLISECONDS);
parentPort?.postMessage("watching");
