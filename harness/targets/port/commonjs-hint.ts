import { basename } from "node:path";

/** What Node says of a module's syntax in a file that it takes for CommonJS. */
const COMPLAINTS =
  /import statement outside a module|Unexpected token 'export'|'import\.meta' outside|await is only valid/;

/** The remedy, if that is why a `.js` file did not load. */
export function commonJsHint(file: string, complaint: string): string | undefined {
  if (!file.endsWith(".js") || !COMPLAINTS.test(complaint)) return undefined;
  return `Node takes the file for CommonJS: name it ${basename(file, ".js")}.mjs, or put "type": "module" in package.json`;
}
