/**
 * LAPACK's handler of illegal arguments, which in the reference stops the program. For a call that expects it, the
 * library's references to XERBLA are pointed at a function of ours that returns. Other calls get the library's own.
 */
import koffi from "koffi";
import { type Complaint, complaintOf, XERBLA_SYMBOLS } from "./complaint.js";
import { StandIn } from "./import-slots.js";

/** Of a routine's name. A caller in C may pass no length at all. */
const [SHORTEST_NAME, LONGEST_NAME] = [5, 32];

/** Returns what runs a call, and gives the first complaint that was made in it. */
export function catchingXerbla(files: readonly string[]): (call: () => void) => Complaint | undefined {
  const complaints: Complaint[] = [];
  const note = (name: bigint, position: bigint, length: number): void => {
    const text = koffi.decode(name, "char", length < SHORTEST_NAME ? LONGEST_NAME : Math.min(length, LONGEST_NAME));
    complaints.push(complaintOf(text, koffi.decode(position, "int32_t")));
  };
  const standIn = new StandIn(files, XERBLA_SYMBOLS, ["void", "void *", "void *", "uint32_t"], note);
  return (call) => {
    complaints.length = 0;
    standIn.during(call);
    return complaints[0];
  };
}
