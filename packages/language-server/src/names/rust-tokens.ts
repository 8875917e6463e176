import { type Token, tokenize } from "@paxc/rust";

/** A token among its siblings. */
export interface TokenSite {
  readonly token: Token;
  /** The sibling so many places on, or back. */
  readonly sibling: (distance: number) => Token | undefined;
  /** The group that holds it. */
  readonly parent: TokenSite | undefined;
}

/** Every token of a Rust file at any depth, but for those of `#[inlined]` templates. */
export function rustTokens(text: string, parent?: TokenSite, found: TokenSite[] = []): TokenSite[] {
  const tokens = parent ? tokensIn(text, parent.token) : tokenize(text, { start: 0, end: text.length });
  tokens.forEach((token, at) => {
    const site = { token, parent, sibling: (distance: number) => tokens[at + distance] };
    found.push(site);
    const isTemplate = tokens[at - 1]?.text === "inlined" && attributeAround(site);
    if (token.kind === "group" && !isTemplate) rustTokens(text, site, found);
  });
  return found;
}

export function tokensIn(text: string, { start, end }: Token): Token[] {
  return tokenize(text, { start: start + 1, end: end - 1 });
}

/** Innermost first. */
export function groupsAround({ parent }: TokenSite): TokenSite[] {
  return parent ? [parent, ...groupsAround(parent)] : [];
}

export function attributeAround(site: TokenSite): TokenSite | undefined {
  return groupsAround(site).find(
    ({ token, sibling }) => token.text === "[" && sibling(sibling(-1)?.text === "!" ? -2 : -1)?.text === "#",
  );
}
