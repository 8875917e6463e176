import type { CompletionItem, CompletionParams } from "vscode-languageserver";
import type { Client } from "../client.ts";
import type { Editor } from "../editor.ts";
import { docsOf } from "../navigation.ts";
import { rangeOf } from "../positions.ts";
import { completionAt } from "./completion.ts";

export const TRIGGER_CHARACTERS = [...'<.@$:={/"#'];

export function complete(
  { textDocument: { uri }, position, context }: CompletionParams,
  editor: Editor,
  client: Client,
): Promise<CompletionItem[] | null> {
  return editor.inProject(uri, (snapshot, file, { document }) => {
    const offset = document.offsetAt(position);
    const { span, candidates } = completionAt(snapshot, file, offset, context?.triggerCharacter);
    const range = rangeOf(document, span);
    return candidates.map(({ name, kind, signature, declaration, text }, rank) => {
      const value = declaration && docsOf(snapshot, declaration);
      return {
        label: name,
        kind: client.completionKind(kind),
        detail: signature,
        documentation: value ? { kind: client.completionFormat, value } : undefined,
        sortText: String(rank).padStart(5, "0"),
        textEdit: { range, newText: text },
      };
    });
  });
}
