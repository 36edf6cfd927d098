import {
  autocompletion,
  snippet,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import type { Suggestion } from "makedock/compiler";
import { sleep } from "../../../../protocol/support/waiting.js";
import type { Asking } from "./ask.js";
import { helpCard } from "./tooltip-content.js";

const WORD = /^[\p{L}\p{N}_$]*$/u;
const START_OF_A_NAME = /[\p{L}_$][\p{L}\p{N}_$]*$|\.$/u;

/** CodeMirror indents by tabs, and has no field that spans lines. */
function toTemplate(marked: string): string {
  const template = marked
    .replace(/\$\{\d+:([^}]*\n[^}]*)\}/g, (_field, text: string) => text.replace(/\n(?=.*\n)/g, "\n    "))
    .replace(/^( {4})+/gm, (indent) => "\t".repeat(indent.length / 4));
  // The last Tab leaves the call. A handler's body is where the work goes on.
  return template.includes("{\n") ? template : `${template}\${0}`;
}

function toCompletion(
  { name, kind, label, documentation, snippet: call }: Suggestion,
  isCalled: boolean,
): Completion {
  return {
    label: name,
    type: kind,
    info: label === undefined ? undefined : () => helpCard(label, documentation),
    apply: call && !isCalled ? snippet(toTemplate(call)) : undefined,
  };
}

/** Completion for CodeMirror, from MakeCode's language service. */
export function completion({ ask, pause }: Asking): Extension {
  async function source(context: CompletionContext): Promise<CompletionResult | null> {
    const { state, pos, explicit } = context;
    if (!explicit && !context.matchBefore(START_OF_A_NAME)) return null;
    if (!explicit) {
      // CodeMirror then asks again after each further key.
      context.addEventListener("abort", () => {}, { onDocChange: true });
      await sleep(pause.milliseconds);
      if (context.aborted) return null;
    }
    const found = await ask("suggest", state, pos);
    if (!found) return null;
    const isCalled = /^\w*\(/.test(state.sliceDoc(pos, state.doc.lineAt(pos).to));
    const options = found.suggestions.map((suggestion) => toCompletion(suggestion, isCalled));
    return { from: found.from, options, validFor: WORD };
  }
  return autocompletion({ override: [source], activateOnTypingDelay: 0, maxRenderedOptions: 20 });
}
