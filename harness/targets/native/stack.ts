/** What the local variables of a native call start as. */
import koffi from "koffi";
import { IS_LINUX_64, type NativeFunction, systemFunction } from "./system.js";

/** LAPACK keeps its arrays in its caller's workspace, so its frames are small. */
const STACK_FILLED = 16 << 10;
const FILLING = new Uint8Array(STACK_FILLED);
let takeStruct: NativeFunction | undefined;

/** Every call from here starts at one place on koffi's stack, and a large struct that is passed by value is copied there. */
export function fillStack(byte: number): void {
  if (!IS_LINUX_64) return;
  if (!takeStruct) {
    koffi.struct("Filling", { bytes: koffi.array("uint8_t", STACK_FILLED) });
    takeStruct = systemFunction("int getpagesize(Filling)");
  }
  takeStruct?.({ bytes: FILLING.fill(byte) });
}
