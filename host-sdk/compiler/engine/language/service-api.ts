// The part of pxt's language service that is used here, and of the TypeScript 2.6 service within it.
import type { Answers } from "../../help-types.js";

/** Answers for one language, about the file and the offset that it was made for. */
export type Help = { [Question in keyof Answers]: () => Answers[Question] | undefined };

/** What the `//%` comments of a declaration say. */
export interface PxtAttributes {
  jsDoc?: string;
  hidden?: unknown;
  deprecated?: unknown;
  blockAliasFor?: string;
  shim?: string;
}

/** A function, type or value, with the annotations that pxt read from its comment. */
export interface PxtSymbol {
  kind: number;
  name: string;
  qName: string;
  pyQName?: string;
  attributes: PxtAttributes;
  parameters?: { name: string; description?: string; pyTypeString?: string }[] | null;
  pySnippetWithMarkers?: string;
}

/** Every symbol that a project can name. */
export interface PxtApis {
  byQName: Record<string, PxtSymbol | undefined>;
}

/** What pxt finds at a cursor. */
export interface PxtSyntaxInfo {
  symbols?: (PxtSymbol | undefined)[];
  beginPos?: number;
  endPos?: number;
  auxResult?: unknown;
}

/** A text that TypeScript gives in pieces. */
export type TsParts = { text: string }[];
/** One of TypeScript's own symbols, and where it is declared. */
export type TsSymbol = { declarations?: { getSourceFile(): { fileName: string } }[] };

/** The parts of TypeScript's language service that we call. */
export interface TsService {
  getProgram(): { getTypeChecker(): { getFullyQualifiedName(symbol: TsSymbol): string } };
  getCompletionsAtPosition(
    file: string,
    offset: number,
  ): { entries: { name: string; kind: string }[] } | undefined;
  getCompletionEntrySymbol(file: string, offset: number, name: string): TsSymbol | undefined;
  getCompletionEntryDetails(
    file: string,
    offset: number,
    name: string,
  ): { displayParts: TsParts; documentation?: TsParts } | undefined;
  getSignatureHelpItems(
    file: string,
    offset: number,
  ):
    | {
        items: {
          isVariadic: boolean;
          prefixDisplayParts: TsParts;
          suffixDisplayParts: TsParts;
          parameters: { displayParts: TsParts; documentation: TsParts }[];
          documentation: TsParts;
        }[];
        selectedItemIndex: number;
        argumentIndex: number;
      }
    | undefined;
  getQuickInfoAtPosition(
    file: string,
    offset: number,
  ):
    | { textSpan: { start: number; length: number }; displayParts?: TsParts; documentation?: TsParts }
    | undefined;
}

/** pxt's language service, which wraps TypeScript's. */
export interface PxtService {
  service: TsService;
  lastApiInfo: { apis: PxtApis; decls: Record<string, object | undefined> };
  performOperation(name: "setOptions", request: { options: object }): unknown;
  performOperation(name: "apiInfo", request: object): unknown;
  performOperation(name: "syntaxInfo", request: object): PxtSyntaxInfo;
  performOperation(
    name: "getCompletions",
    request: object,
  ): { entries?: PxtSymbol[]; isMemberCompletion?: boolean };
  displayStringForSymbol(symbol: PxtSymbol, isPython: boolean, apis: PxtApis): string;
  getSnippet(context: object, symbol: PxtSymbol, declaration: object, isPython: boolean): unknown;
  snippetStringify(snippet: unknown, withMarkers: boolean): string;
}
