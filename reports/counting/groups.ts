/** Values collected under compound keys, and handed back in an order that does not depend on the order of arrival. */
export type Key = readonly (string | number)[];

/** Numbers by size and text by code unit, which unlike a locale's order is the same everywhere. */
export function compare(a: string | number, b: string | number): number {
  if (typeof a !== typeof b) return typeof a === "number" ? -1 : 1;
  return a < b ? -1 : a > b ? 1 : 0;
}

/** A tree with a level for each part of the key, since a key is looked up for every result of a run. */
export class Groups<Value> {
  private branches?: Map<Key[number], Groups<Value>>;
  private value?: Value;

  /** The value under `key`, made on first use. */
  at(key: Key, create: () => Value): Value {
    let node: Groups<Value> = this;
    for (const part of key) {
      node.branches ??= new Map();
      let next = node.branches.get(part);
      if (!next) {
        next = new Groups();
        node.branches.set(part, next);
      }
      node = next;
    }
    node.value ??= create();
    return node.value;
  }

  find(key: Key): Value | undefined {
    let node: Groups<Value> | undefined = this;
    for (const part of key) node = node?.branches?.get(part);
    return node?.value;
  }

  /** In the order of their keys. */
  sorted(): Value[] {
    const branches = [...(this.branches ?? [])].sort(([a], [b]) => compare(a, b));
    return [...(this.value === undefined ? [] : [this.value]), ...branches.flatMap(([, node]) => node.sorted())];
  }
}
