import type { Cursor, Suggestion } from "../../help-types.js";
import type { Pxtc } from "../pxt-api.js";
import type { Help, PxtSymbol, PxtSyntaxInfo } from "./service-api.js";
import { callIn } from "./snippets.js";

/** By pxt's `SymbolKind`. */
const KINDS: Suggestion["kind"][] = [
  "keyword",
  "method",
  "property",
  "function",
  "variable",
  "namespace",
  "enum",
  "constant",
  "class",
  "class",
];

const nameOf = ({ pyQName, qName }: PxtSymbol): string => (pyQName ?? qName).split(".").at(-1)!;

/** For MakeCode's Python, which only pxt's own operations can read. */
export function pythonHelp({ service }: Pxtc, { file, offset }: Cursor, text: string): Help {
  const request = { fileName: file, fileContent: text, position: offset };
  const ask = (infoType: string): PxtSyntaxInfo =>
    service.performOperation("syntaxInfo", { ...request, infoType });
  const labelOf = (symbol: PxtSymbol): string =>
    service.displayStringForSymbol(symbol, true, service.lastApiInfo.apis).replace(/^```\w*\n|\n```$/g, "");
  const documentationOf = ({ attributes }: PxtSymbol): string => attributes.jsDoc?.trim() ?? "";

  return {
    suggest() {
      const from = offset - /\w*$/.exec(text.slice(Math.max(0, offset - 200), offset))![0].length;
      // pxt filters by the word between these two, and the caller wants the whole list.
      const word = { wordStartPos: from, wordEndPos: from, runtime: {} };
      const { entries = [], isMemberCompletion } = service.performOperation("getCompletions", {
        ...request,
        ...word,
      });
      const suggestions = entries
        .filter(({ pyQName, qName }) => isMemberCompletion || !(pyQName ?? qName).includes("."))
        .map((symbol): Suggestion => {
          const name = nameOf(symbol);
          const kind = KINDS[symbol.kind] ?? "variable";
          if (kind === "keyword") return { name, kind };
          const snippet = callIn(symbol.pySnippetWithMarkers, name);
          return { name, kind, label: labelOf(symbol), documentation: documentationOf(symbol), snippet };
        })
        .filter(({ name }) => !name.startsWith("_"));
      return suggestions.length > 0 ? { from, suggestions } : undefined;
    },

    signature() {
      const { symbols: [symbol] = [], auxResult } = ask("signature");
      if (!symbol?.parameters) return undefined;
      return {
        name: nameOf(symbol),
        parameters: symbol.parameters.map(({ name, pyTypeString, description = "" }) => ({
          label: pyTypeString ? `${name}: ${pyTypeString}` : name,
          documentation: description,
        })),
        active: Number(auxResult) || 0,
        returns: labelOf(symbol).split("): ").at(-1)!,
        documentation: documentationOf(symbol),
      };
    },

    describe() {
      const { symbols: [symbol] = [], beginPos = offset, endPos = offset } = ask("symbol");
      return (
        symbol && {
          from: beginPos,
          to: endPos,
          label: labelOf(symbol),
          documentation: documentationOf(symbol),
        }
      );
    },
  };
}
