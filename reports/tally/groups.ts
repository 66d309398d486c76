/** Values collected under compound keys, and handed back in an order that does not depend on the order of arrival. */
export type Key = readonly (string | number)[];

/** Numbers by size and text by code unit, which unlike a locale's order is the same everywhere. */
export function compare(a: string | number, b: string | number): number {
  if (typeof a !== typeof b) return typeof a === "number" ? -1 : 1;
  return a < b ? -1 : a > b ? 1 : 0;
}

export class Groups<Value> {
  private readonly groups = new Map<string, { key: Key; value: Value }>();

  /** The value under `key`, made on first use. */
  at(key: Key, create: () => Value): Value {
    const text = JSON.stringify(key);
    const group = this.groups.get(text) ?? { key, value: create() };
    this.groups.set(text, group);
    return group.value;
  }

  find(key: Key): Value | undefined {
    return this.groups.get(JSON.stringify(key))?.value;
  }

  /** In the order of their keys. */
  sorted(): Value[] {
    const byKey = (a: Key, b: Key): number => a.map((part, i) => compare(part, b[i])).find(Boolean) ?? 0;
    return [...this.groups.values()].sort((a, b) => byKey(a.key, b.key)).map(({ value }) => value);
  }
}
