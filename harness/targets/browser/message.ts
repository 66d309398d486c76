/**
 * Plain data as bytes, for the way to the page and back: the length of a JSON text, the text, and the bytes of the typed
 * arrays. In the text each array is a tag and its content, which leaves room for what JSON lacks.
 */
const TYPED = { Float64Array, Float32Array, Int32Array, Uint32Array, Uint8Array };
const HEAD_BYTES = 4;

type Tagged =
  ["list", unknown[]] | ["number", string] | ["undefined"] | [keyof typeof TYPED, start: number, end: number];

const mapValues = (object: object, map: (value: unknown) => unknown): object =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value)]));

export function encode(message: unknown): Uint8Array<ArrayBuffer> {
  const parts: Uint8Array[] = [];
  let size = 0;
  function tagged(value: unknown): unknown {
    if (value === undefined) return ["undefined"];
    if (Object.is(value, -0)) return ["number", "-0"];
    if (typeof value === "number" && !Number.isFinite(value)) return ["number", `${value}`];
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return ["list", Array.from(value, tagged)];
    if (!ArrayBuffer.isView(value)) return mapValues(value, tagged);
    const [name] = Object.entries(TYPED).find(([, type]) => value instanceof type) ?? [];
    if (!name) throw new TypeError(`a ${value.constructor.name} cannot be sent`);
    parts.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    size += value.byteLength;
    return [name, size - value.byteLength, size];
  }
  const text = new TextEncoder().encode(JSON.stringify(tagged(message)));
  const bytes = new Uint8Array(HEAD_BYTES + text.length + size);
  new DataView(bytes.buffer).setUint32(0, text.length);
  let at = HEAD_BYTES;
  for (const part of [text, ...parts]) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

export function decode<Message>(buffer: ArrayBuffer): Message {
  const length = new DataView(buffer).getUint32(0);
  const base = HEAD_BYTES + length;
  function revived(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (!Array.isArray(value)) return mapValues(value, revived);
    const item = value as Tagged;
    if (item[0] === "undefined") return undefined;
    if (item[0] === "number") return Number(item[1]);
    if (item[0] === "list") return item[1].map(revived);
    return new TYPED[item[0]](buffer.slice(base + item[1], base + item[2]));
  }
  return revived(JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, HEAD_BYTES, length)))) as Message;
}
