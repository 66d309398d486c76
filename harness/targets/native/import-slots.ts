/** A loaded ELF library keeps the address of each function that it calls through the loader, so another can take its place. */
import koffi from "koffi";
import { handleOf } from "./loader.js";
import { IS_LINUX_64, setAccess, systemFunction } from "./system.js";

const RTLD_DI_LINKMAP = 2;
/** Tags of the dynamic section. */
const [NAMES, SYMBOLS] = [5n, 6n];
/** Those of the two tables of relocations, each with the tag of its size. */
const TABLES = [
  [7n, 8n],
  [23n, 2n],
];
/** A symbol and a relocation are both this long. */
const ENTRY_BYTES = 24;

const dlinfo = systemFunction("int dlinfo(void *, int, void *)");

const wordsAt = (address: bigint, count: number): BigUint64Array =>
  BigUint64Array.from(koffi.decode(address, "uint64_t", count), BigInt);

/** None if the library is bound to a function of its own, or the system has another format. */
function importSlots(file: string, isWanted: (symbol: string) => boolean): bigint[] {
  const [handle, map] = [IS_LINUX_64 && handleOf(file), new BigUint64Array(1)];
  if (!handle || dlinfo?.(handle, RTLD_DI_LINKMAP, map) !== 0) return [];
  const [base, , dynamic] = wordsAt(map[0], 3);
  const tags = new Map<bigint, bigint>();
  for (let at = dynamic; !tags.has(0n); at += 16n) {
    const [tag, value] = wordsAt(at, 2);
    tags.set(tag, value);
  }
  // Some loaders add the base to these, and some do not.
  const located = (tag: bigint): bigint => {
    const value = tags.get(tag) ?? 0n;
    return value < base ? base + value : value;
  };
  const nameOf = (symbol: number): string => {
    const offset = koffi.decode(located(SYMBOLS), symbol * ENTRY_BYTES, "uint32_t");
    return koffi.decode(located(NAMES), offset, "char", -1);
  };
  const slots: bigint[] = [];
  for (const [table, size] of TABLES.filter((pair) => pair.every((tag) => tags.get(tag)))) {
    const entries = new DataView(koffi.view(located(table), Number(tags.get(size))));
    for (let at = 0; at < entries.byteLength; at += ENTRY_BYTES) {
      const symbol = entries.getUint32(at + 12, true);
      if (symbol > 0 && isWanted(nameOf(symbol))) slots.push(base + entries.getBigUint64(at, true));
    }
  }
  return slots;
}

/** A function of ours that stands in for one that these files import, for the length of a call. */
export class StandIn {
  private slots?: readonly bigint[];
  private address?: bigint;

  /** `types` are those of the result and of the parameters. */
  constructor(
    private readonly files: readonly string[],
    private readonly symbols: readonly string[],
    private readonly types: readonly [result: string, ...parameters: string[]],
    private readonly callback: Parameters<typeof koffi.register>[1],
  ) {}

  during(call: () => void): void {
    this.slots ??= this.files
      .flatMap((file) => importSlots(file, (symbol) => this.symbols.includes(symbol)))
      .filter((slot) => setAccess(slot, true));
    const [result, ...parameters] = this.types;
    this.address ??= koffi.address(koffi.register(this.callback, koffi.pointer(koffi.proto(result, parameters))));
    const { slots, address } = this;
    const usual = slots.map((slot) => koffi.decode(slot, "uint64_t"));
    try {
      for (const slot of slots) koffi.encode(slot, "uint64_t", address);
      call();
    } finally {
      for (const [k, slot] of slots.entries()) koffi.encode(slot, "uint64_t", usual[k]);
    }
  }
}
