import { readText } from "@paxc/system";
import { join } from "@paxc/system/path";
import { shortened, type Page } from "./page.ts";

const CONTENTS_ITEM = /^( *)[-*+] +\[(.+)\]\((?:\.\/)?(.+)\.md\)/gm;
/** Where the book's web site runs an example. */
const EMBEDDED_EXAMPLE = /^<pax-example\s[^>]*?\bpath="([^"]+)"[^>]*>(?:\s*<\/pax-example>)?/gm;

/** The pages of the mdBook in the pax-docs crate, in the order of its table of contents. */
export function readBook(crate: string): Page[] {
  const read = (id: string) => readText(join(crate, "book/src", `${id}.md`));
  return [...read("SUMMARY").matchAll(CONTENTS_ITEM)].map(([, indent = "", title = "", id = ""]) => {
    const text = read(id).replace(
      EMBEDDED_EXAMPLE,
      "For this example's source, run `paxc docs examples $1`.",
    );
    return { id, title, depth: indent.length >> 1, summary: summaryOf(text), text };
  });
}

/** What the page declares in a comment, or else its first line of prose. */
function summaryOf(text: string): string {
  const [, summary = ""] = /<!--\s*summary:(.*)-->/.exec(text) ?? /^ *(?!#|<!--)(\S.*)/m.exec(text) ?? [];
  return shortened(summary.trim());
}
