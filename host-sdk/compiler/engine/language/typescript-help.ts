import type { Cursor, Suggestion } from "../../help-types.js";
import type { Pxtc } from "../pxt-api.js";
import type { Help, PxtAttributes, TsParts } from "./service-api.js";
import type { Snippets } from "./snippets.js";

/** Each look-up takes time in proportion to the list, and `DAL.` has over a thousand constants. */
const MOST_LOOKED_UP = 400;
const KINDS: Record<string, Suggestion["kind"]> = {
  module: "namespace",
  function: "function",
  "local function": "function",
  method: "method",
  property: "property",
  getter: "property",
  setter: "property",
  const: "constant",
  "enum member": "constant",
  enum: "enum",
  class: "class",
  interface: "class",
  type: "class",
  keyword: "keyword",
};
/** TypeScript's words that MakeCode's subset has no use for. */
const UNSUPPORTED = /^(async|await|from|global|import|keyof|module|package|require|symbol|var|with|yield)$/;

const plain = (parts: TsParts = []): string =>
  parts
    .map(({ text }) => text)
    .join("")
    .trim();

/** By MakeCode's rule for its own list. */
const isOffered = ({ hidden, deprecated, blockAliasFor, shim }: PxtAttributes): boolean =>
  !hidden && !deprecated && !blockAliasFor && shim !== "TD_ID";

/**
 * Asks the TypeScript service within pxt's. pxt's own operations compile the whole program for each question, and
 * know neither the members of an object literal nor a call that is not yet complete.
 */
export function typeScriptHelp(pxtc: Pxtc, { file, offset }: Cursor, text: string, snippets: Snippets): Help {
  const { service } = pxtc.service;

  function lookUp(suggestion: Suggestion): Suggestion[] {
    const { name, kind } = suggestion;
    const symbol = kind === "keyword" ? undefined : service.getCompletionEntrySymbol(file, offset, name);
    if (!symbol?.declarations) return [suggestion];
    const attributes = pxtc.parseCommentsOnSymbol(symbol);
    if (!isOffered(attributes)) return [];
    const details = service.getCompletionEntryDetails(file, offset, name);
    const isCalled = kind === "function" || kind === "method";
    const qualifiedName = service.getProgram().getTypeChecker().getFullyQualifiedName(symbol);
    const label = plain(details?.displayParts).replace(/\s+/g, " ");
    // pxt has collected the edited file as it once was.
    const isCollected = symbol.declarations.every((node) => node.getSourceFile().fileName !== file);
    const bareCall = label.includes(`${name}()`) ? `${name}()` : `${name}(\${1:})`;
    const snippet = isCalled ? (isCollected && snippets.of(qualifiedName)) || bareCall : undefined;
    return [{ ...suggestion, label, documentation: plain(details?.documentation), snippet }];
  }

  return {
    suggest() {
      const typed = /[\p{L}\p{N}_$]*$/u.exec(text.slice(Math.max(0, offset - 200), offset))![0];
      const found = (service.getCompletionsAtPosition(file, offset)?.entries ?? [])
        .filter(({ name }) => !name.startsWith("_") || typed.startsWith("_"))
        .filter(({ name, kind }) => kind !== "warning" && !(kind === "keyword" && UNSUPPORTED.test(name)))
        .map(({ name, kind }): Suggestion => ({ name, kind: KINDS[kind] ?? "variable" }));
      const unique = [...new Map(found.map((suggestion) => [suggestion.name, suggestion])).values()];
      const suggestions = unique.length > MOST_LOOKED_UP ? unique : unique.flatMap(lookUp);
      return suggestions.length > 0 ? { from: offset - typed.length, suggestions } : undefined;
    },

    signature() {
      const help = service.getSignatureHelpItems(file, offset);
      const item = help?.items[help.selectedItemIndex];
      if (!help || !item) return undefined;
      const last = item.isVariadic ? item.parameters.length - 1 : Infinity;
      return {
        name: plain(item.prefixDisplayParts).replace(/\($/, ""),
        parameters: item.parameters.map(({ displayParts, documentation }) => ({
          label: plain(displayParts),
          documentation: plain(documentation),
        })),
        active: Math.min(help.argumentIndex, last),
        returns: plain(item.suffixDisplayParts).replace(/^\):?\s*/, ""),
        documentation: plain(item.documentation),
      };
    },

    describe() {
      const info = service.getQuickInfoAtPosition(file, offset);
      const label = plain(info?.displayParts);
      if (!info || label === "" || label === "any") return undefined;
      const { start, length } = info.textSpan;
      return { from: start, to: start + length, label, documentation: plain(info.documentation) };
    },
  };
}
