/**
 * LAPACK's handler of illegal arguments, which in the reference stops the program. For a call that expects it, the
 * library's references to XERBLA are pointed at a function of ours that returns. Other calls get the library's own.
 */
import koffi from "koffi";
import { type Complaint, complaintOf, XERBLA_SYMBOLS } from "./complaint.js";
import { importSlots } from "./import-slots.js";
import { setAccess } from "./system.js";

/** Of a routine's name. A caller in C may pass no length at all. */
const [SHORTEST_NAME, LONGEST_NAME] = [5, 32];

export class Xerbla {
  private files: readonly string[] = [];
  private slots?: readonly bigint[];
  private handler?: bigint;
  private first?: Complaint;

  watch(files: readonly string[]): void {
    this.files = files;
  }

  /** Runs `call`, and returns the first complaint that was made in it. */
  catching(call: () => void): Complaint | undefined {
    this.slots ??= this.files
      .flatMap((file) => importSlots(file, (symbol) => XERBLA_SYMBOLS.includes(symbol)))
      .filter((slot) => setAccess(slot, true));
    this.handler ??= koffi.address(
      koffi.register(this.note, koffi.pointer(koffi.proto("void", ["void *", "void *", "uint32_t"]))),
    );
    const { slots, handler } = this;
    const usual = slots.map((slot) => koffi.decode(slot, "uint64_t"));
    this.first = undefined;
    try {
      for (const slot of slots) koffi.encode(slot, "uint64_t", handler);
      call();
    } finally {
      for (const [k, slot] of slots.entries()) koffi.encode(slot, "uint64_t", usual[k]);
    }
    return this.first;
  }

  private readonly note = (name: bigint, position: bigint, length: number): void => {
    const text: string = koffi.decode(
      name,
      "char",
      length < SHORTEST_NAME ? LONGEST_NAME : Math.min(length, LONGEST_NAME),
    );
    this.first ??= complaintOf(text, koffi.decode(position, "int32_t"));
  };
}
