/** An XML file, with errors that name an element's line. No entity is defined or fetched. */
import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";
import { InputError } from "../../src/core/errors.js";
import { withCursor } from "../formats/cursor.js";

const MOST_CHARACTERS = 1 << 26;

export function childrenOf(element: XmlElement, name?: string): XmlElement[] {
  return element.children.filter(
    (child): child is XmlElement => child instanceof XmlElement && child.name === (name ?? child.name),
  );
}

export class XmlFile {
  readonly root: XmlElement;
  private readonly text: string;

  constructor(readonly path: string) {
    this.text = withCursor(path, (cursor) => {
      let [text, number] = ["", 1];
      for (let line = cursor.next(); line; number = line.number, line = cursor.next()) {
        text += "\n".repeat(line.number - number) + line.raw;
        if (text.length > MOST_CHARACTERS) cursor.fail(`the file has over ${MOST_CHARACTERS} characters`);
      }
      return text;
    });
    try {
      this.root = parseXml(this.text, { includeOffsets: true }).root as XmlElement;
    } catch (error) {
      if (error instanceof RangeError) throw new InputError(`${path}: the XML is nested too deeply`);
      if (!(error instanceof XmlError)) throw error;
      throw new InputError(`${path}:${error.line}: not XML: ${error.message.split(" (line")[0]}`);
    }
  }

  fail(element: XmlElement, cause: string): never {
    throw new InputError(`${this.path}:${this.text.slice(0, element.start).split("\n").length}: ${cause}`);
  }

  child(element: XmlElement, name: string): XmlElement {
    return childrenOf(element, name)[0] ?? this.fail(element, `<${element.name}> has no <${name}>`);
  }

  attribute(element: XmlElement, name: string): string {
    return element.attributes[name] ?? this.fail(element, `<${element.name}> has no ${name}`);
  }

  /** An attribute that is a whole number in a range. */
  whole(element: XmlElement, name: string, least: number, most: number, otherwise?: number): number {
    const text = element.attributes[name] ?? otherwise?.toString() ?? this.attribute(element, name);
    if (/^\s*\d+\s*$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    return this.fail(element, `${name} is "${text}" and must be a whole number from ${least} to ${most}`);
  }

  /** The element itself, or the one at the top level that its `ref` names. */
  resolved(element: XmlElement): XmlElement {
    const { ref } = element.attributes;
    if (ref === undefined) return element;
    const found = childrenOf(this.root, element.name).find(({ attributes }) => attributes.name === ref);
    return found ?? this.fail(element, `there is no <${element.name}> called "${ref}"`);
  }
}
