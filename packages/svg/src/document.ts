import { parseXml, XmlElement, XmlError, XmlText } from "@rgrove/parse-xml";
import { type Located, SvgFault } from "./fault.ts";

export interface SvgElement extends Located {
  /** Without its namespace. */
  readonly name: string;
  readonly parent: SvgElement | undefined;
  readonly xml: XmlElement;
  readonly fileText: string;
}

export interface Attribute extends Located {
  readonly value: string;
}

/** Every element of the file, in the order in which they open. */
export function readElements(fileText: string): SvgElement[] {
  const elements: SvgElement[] = [];
  const visit = (xml: XmlElement, parent: SvgElement | undefined): void => {
    const span = () => ({ start: xml.start + 1, end: xml.start + 1 + xml.name.length });
    const element = { name: localName(xml.name), parent, xml, fileText, span };
    elements.push(element);
    for (const child of xml.children) if (child instanceof XmlElement) visit(child, element);
  };
  visit(parseRoot(fileText), undefined);
  return elements;
}

/** As in Pax, an attribute of any namespace answers to its local name. */
export function attribute(
  { xml, fileText, span: nameSpan }: SvgElement,
  wanted: string,
): Attribute | undefined {
  const name = Object.keys(xml.attributes).find((key) => localName(key) === wanted);
  if (name === undefined) return undefined;
  const span = () => {
    const from = nameSpan().end;
    const written = fileText.slice(from).matchAll(/([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')/g);
    for (const match of written) {
      if (match[1] === name) return { start: from + match.index, end: from + match.index + name.length };
    }
    return nameSpan();
  };
  return { value: xml.attributes[name]!, span };
}

export function leadingText({ xml }: SvgElement): string {
  return xml.children[0] instanceof XmlText ? xml.children[0].text : "";
}

/** The element and those around it, outermost first. */
export function lineage(element: SvgElement): SvgElement[] {
  return element.parent ? [...lineage(element.parent), element] : [element];
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

function parseRoot(fileText: string): XmlElement {
  try {
    return parseXml(fileText, { includeOffsets: true, preserveComments: true }).root!;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    const start = [...fileText].slice(0, error.pos).join("").length;
    const cause = error.message.replace(/ \(line \d+, column \d+\)\n[^]*/, "");
    throw new SvgFault("svg-malformed", { span: () => ({ start, end: start }) }, `this is not XML: ${cause}`);
  }
}
