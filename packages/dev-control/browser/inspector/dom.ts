// The inspector's only ways of making DOM. None of them parses markup, so values and source text stay text.

export function create<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  properties: Partial<HTMLElementTagNameMap[Name]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const element = Object.assign(document.createElement(name), properties);
  element.append(...children);
  return element;
}

export function span(className: string, ...children: (Node | string)[]): HTMLSpanElement {
  return create("span", { className }, ...children);
}

export function div(className: string, ...children: (Node | string)[]): HTMLDivElement {
  return create("div", { className }, ...children);
}

export function createSvg(name: string, attributes: Record<string, string>, ...children: Node[]): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [attribute, value] of Object.entries(attributes)) element.setAttribute(attribute, value);
  element.append(...children);
  return element;
}

/** Setting the same text again would clear a selection in it, and have a screen reader repeat it. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** Like `replaceChildren`, but a child that is already in place is left alone, and so keeps the focus. */
export function arrange(parent: Element, children: readonly Element[]): void {
  const wanted = new Set(children);
  for (const child of [...parent.children]) if (!wanted.has(child)) child.remove();
  let next = parent.firstElementChild;
  for (const child of children) {
    if (child === next) next = child.nextElementSibling;
    else parent.insertBefore(child, next);
  }
}

/** Gives a function that fills `parent` anew only when its data differs from the last. */
export function filler<Data>(parent: Element, draw: (data: Data) => (Node | string)[]): (data: Data) => void {
  let drawn: string | undefined;
  return (data) => {
    if (drawn !== (drawn = JSON.stringify([data]))) parent.replaceChildren(...draw(data));
  };
}
