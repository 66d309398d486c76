/** Instantiates an embedded module and returns its exports, or null if the engine lacks a feature that it uses. */
export function instantiate<Exports>(base64: string): Exports | null {
  const binary = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  if (typeof WebAssembly === "undefined" || !WebAssembly.validate(binary)) return null;
  return new WebAssembly.Instance(new WebAssembly.Module(binary)).exports as Exports;
}
