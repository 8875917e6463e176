import type { Token } from "@paxc/rust";
import type { NameKind } from "../names/name-index.ts";
import { attributeAround, groupsAround, rustTokens, type TokenSite, tokensIn } from "../names/rust-tokens.ts";
import { findWord } from "../workspace/workspace.ts";

/** The identifiers in a Rust file that, for all that their syntax says, may name a type, a field or a method. */
export function candidatesIn(text: string, kind: NameKind, name: string): Token[] {
  if (!findWord(text, name)) return [];
  return rustTokens(text)
    .filter(
      (site) =>
        site.token.kind === "word" && [name, `r#${name}`].includes(site.token.text) && mayName(site, kind),
    )
    .map(({ token }) => token);
}

function mayName(site: TokenSite, kind: NameKind): boolean {
  if (kind === "type") return true;
  if (attributeAround(site)) return false;
  const textAt = (distance: number) => site.sibling(distance)?.text;
  const [before, after] = [textAt(-1), textAt(1)];
  const macro = groupsAround(site).find(
    ({ sibling }) => sibling(-1)?.text === "!" && sibling(-2)?.kind === "word",
  );
  if (macro?.sibling(-2)!.text === "runnable") return kind === "handler" && before === "::";
  // A macro may put a lone identifier anywhere.
  if (macro && before !== "." && before !== "$") return true;
  if (kind === "handler")
    return before === "." ? after === "(" || after === "::" : before === "::" || before === "fn";
  if (before === ".") return textAt(-2) !== "." && after !== "(" && after !== "::";
  const isListed =
    [undefined, ",", ":"].includes(after) && [undefined, ",", "ref", "mut", "pub", "(", "["].includes(before);
  return site.parent?.token.text === "{" && (isListed || (after === ":" && site.sibling(-1)?.kind === "doc"));
}

/** A place that rustc compiles and rust-analyzer does not edit: a doc test, or a path in a string for serde. */
export function hiddenUseIn(text: string, kind: NameKind, name: string): Token | undefined {
  if (!findWord(text, name)) return undefined;
  let fence: "code" | "other" | undefined;
  return rustTokens(text).find((site) => {
    const { token } = site;
    if (token.kind === "literal" && kind !== "property") {
      const attribute = attributeAround(site);
      return (
        attribute &&
        tokensIn(text, attribute.token)[0]?.text === "serde" &&
        !/^rename|^alias/.test(site.sibling(-2)?.text ?? "") &&
        findWord(token.text, name)
      );
    }
    if (token.kind !== "doc" && token.kind !== "inner-doc") return (fence = undefined);
    return token.text.split("\n").some((line) => {
      const tag = /^[\s*]*```(.*)/.exec(line)?.[1]?.trim();
      if (tag === undefined) return fence === "code" && findWord(line, name);
      fence = fence
        ? undefined
        : /^(?:$|rust|no_run|should_panic|edition)/.test(tag) && !tag.includes("ignore")
          ? "code"
          : "other";
      return false;
    });
  })?.token;
}
