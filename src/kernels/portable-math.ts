/** Elementary functions with the same bits on every machine and engine. `Math` leaves the last bit open. */
import { mathBinary } from "./generated/binaries.js";
import { instantiate } from "./wasm.js";

interface PortableMath {
  log(x: number): number;
  cos(x: number): number;
  sin(x: number): number;
  pow(x: number, y: number): number;
}

const math = instantiate<PortableMath>(mathBinary);
if (!math) throw new Error("this JavaScript engine has no WebAssembly, which reproducible matrices need");

export const { log, cos, sin, pow } = math;
