import { parseXml, XmlCdata, XmlElement, XmlError, XmlText } from "@rgrove/parse-xml";
import { type Located, SvgFault } from "./fault.ts";

export interface SvgElement extends Located {
  /** Without its prefix, unless that stands for a language other than SVG. */
  readonly name: string;
  readonly parent: SvgElement | undefined;
  readonly children: SvgElement[];
  readonly xml: XmlElement;
  readonly fileText: string;
}

export interface Attribute extends Located {
  readonly name: string;
  readonly value: string;
}

export interface SvgDocument {
  readonly root: SvgElement;
  /** In the order in which they open. */
  readonly elements: readonly SvgElement[];
  readonly ids: ReadonlyMap<string, SvgElement>;
}

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

export function readDocument(fileText: string): SvgDocument {
  const elements: SvgElement[] = [];
  const ids = new Map<string, SvgElement>();
  const waiting: [XmlElement, SvgElement | undefined][] = [[parseRoot(fileText), undefined]];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [xml, parent] = next;
    const span = () => ({ start: xml.start + 1, end: xml.start + 1 + xml.name.length });
    const element: SvgElement = { name: nameOf(xml), parent, children: [], xml, fileText, span };
    elements.push(element);
    parent?.children.push(element);
    const { id } = xml.attributes;
    if (id !== undefined && !ids.has(id)) ids.set(id, element);
    for (const child of xml.children.toReversed())
      if (child instanceof XmlElement) waiting.push([child, element]);
  }
  const root = elements.find(({ name }) => name === "svg");
  if (!root) throw new SvgFault("svg-malformed", elements[0]!, "the file has no `<svg>` element");
  return { root, elements, ids };
}

export function attribute(
  { xml, fileText, span: nameSpan }: SvgElement,
  name: string,
): Attribute | undefined {
  const value = xml.attributes[name];
  if (value === undefined) return undefined;
  const span = () => {
    const from = nameSpan().end;
    const written = fileText.slice(from).matchAll(/([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')/g);
    for (const match of written) {
      if (match[1] === name) return { start: from + match.index, end: from + match.index + name.length };
    }
    return nameSpan();
  };
  return { name, value, span };
}

/** `href`, or else XLink's, whose prefix is the file's to choose. */
export function hrefOf(element: SvgElement): Attribute | undefined {
  const prefixed = Object.keys(element.xml.attributes).find((name) => name.endsWith(":href"));
  return attribute(element, "href") ?? attribute(element, prefixed ?? "href");
}

/** The element of this file that `#id` or `url(#id)` names. */
export function referent({ ids }: SvgDocument, reference: string): SvgElement | undefined {
  const id = /^\s*(?:url\(\s*["']?)?#([^"')\s]+)/i.exec(reference)?.[1];
  return id === undefined ? undefined : ids.get(id);
}

export function textOf({ xml }: SvgElement): string {
  return xml.children.map((it) => (it instanceof XmlText || it instanceof XmlCdata ? it.text : "")).join("");
}

/** The element and those around it, outermost first. */
export function lineage(element: SvgElement): SvgElement[] {
  const found: SvgElement[] = [];
  for (let at: SvgElement | undefined = element; at; at = at.parent) found.push(at);
  return found.reverse();
}

function nameOf(xml: XmlElement): string {
  const colon = xml.name.indexOf(":");
  if (colon < 0) return xml.name;
  for (let at: unknown = xml; at instanceof XmlElement; at = at.parent) {
    const namespace = at.attributes[`xmlns:${xml.name.slice(0, colon)}`];
    if (namespace === SVG_NAMESPACE) break;
    if (namespace !== undefined) return xml.name;
  }
  return xml.name.slice(colon + 1);
}

function parseRoot(fileText: string): XmlElement {
  const fault = (start: number, message: string) =>
    new SvgFault("svg-malformed", { span: () => ({ start, end: start }) }, message);
  try {
    return parseXml(fileText, { includeOffsets: true, preserveComments: true }).root!;
  } catch (error) {
    if (error instanceof RangeError) throw fault(0, "the elements are nested too deeply to read");
    if (!(error instanceof XmlError)) throw error;
    const start = [...fileText].slice(0, error.pos).join("").length;
    throw fault(start, `this is not XML: ${error.message.replace(/ \(line \d+, column \d+\)\n[^]*/, "")}`);
  }
}
