/** `compute`, run once for each object and forgotten with it. Other arguments must be the same for it each time. */
export function remembered<Key extends object, Rest extends unknown[], Value>(
  compute: (key: Key, ...rest: Rest) => Value,
): (key: Key, ...rest: Rest) => Value {
  const known = new WeakMap<Key, Value>();
  return (key, ...rest) => {
    const found = known.get(key);
    if (found !== undefined) return found;
    const value = compute(key, ...rest);
    known.set(key, value);
    return value;
  };
}
