/** The members of a zip archive, each checked against its checksum. */
import { createRequire } from "node:module";
import type AdmZip from "adm-zip";
import { messageOf } from "../../../src/core/errors.js";
import { type Bytes, MOST_UNPACKED, wholeOf, whyNotUnpacked } from "../bytes.js";
import { Origin } from "../origin.js";

/** Reading is synchronous, and these packages are loaded only for a file that needs them. */
export const loadPackage: (name: string) => unknown = createRequire(import.meta.url);

export const isZip = (head: Buffer): boolean => ["PK\x03\x04", "PK\x05\x06"].includes(head.toString("latin1", 0, 4));

/** Each function unpacks one member. */
export type Archive = ReadonlyMap<string, () => Buffer>;

export function openZip(bytes: Bytes): Archive {
  const [origin, whole] = [new Origin(bytes.path), wholeOf(bytes)];
  const Zip = loadPackage("adm-zip") as typeof AdmZip;
  const trying = <Value>(operation: () => Value): Value => {
    try {
      return operation();
    } catch (error) {
      const cause = whyNotUnpacked(error) === "too large" ? "a member is longer than it says" : messageOf(error);
      return origin.fail(`the zip archive is damaged or cut short: ${cause.replace(/^ADM-ZIP: /, "")}`);
    }
  };
  const entries = trying(() => new Zip(whole, { noSort: true }).getEntries());
  // No member is unpacked past the size that it claims.
  if (entries.reduce((sum, { header }) => sum + header.size, 0) > MOST_UNPACKED)
    origin.fail("it unpacks to over 1 GiB");
  return new Map(entries.map((entry) => [entry.entryName, () => trying(() => entry.getData())]));
}
