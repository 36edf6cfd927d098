// Shows the model's marks, completions, signatures and help in CodeMirror.
import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import type { Diagnostic } from "@codemirror/lint";
import { StateEffect, StateField, type Extension } from "@codemirror/state";
import { hoverTooltip, showTooltip, type Tooltip } from "@codemirror/view";
import { html, nothing, render } from "lit";
import { str } from "../../../protocol/support/localize/english.js";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import { PYTHON_KEYWORDS } from "../../sdk/common/python-keywords.js";
import type { Assistant, Signature } from "../model/python/assist.js";
import { whyUnavailable, type Mark, type Target } from "../model/python/mark.js";
import type { Thing } from "../model/python/thing.js";

const TYPING_DELAY_MS = 10;
const ICONS = { module: "namespace", class: "class", function: "function", value: "variable" };
const KEYWORD_OPTIONS = Array.from(PYTHON_KEYWORDS, (label): Completion => ({ label, type: "keyword" }));

/** What is current for the file on show. */
export type AssistContext = () => { assistant: Assistant; target: Target };

function helpBox(thing: Thing, target: Target, active = -1): HTMLElement {
  const box = document.createElement("div");
  box.className = "help";
  const parameters = thing.parameters?.map((text, index) => [
    index > 0 ? ", " : "",
    index === active ? html`<b>${text}</b>` : text,
  ]);
  const lack = whyUnavailable(thing.only, target, thing.name);
  render(
    html`<code dir="ltr">${thing.name}${parameters ? html`(${parameters})` : nothing}</code>
      <div dir="auto">${thing.isBuiltIn ? translated(thing.help) : thing.help} ${translated(lack)}</div>`,
    box,
  );
  return box;
}

function complete(
  { pos, state, explicit }: CompletionContext,
  assistContext: AssistContext,
): CompletionResult | null {
  const { assistant, target } = assistContext();
  const found = assistant.completionsAt(pos);
  if (!found) return null;
  const typed = state.sliceDoc(found.from, pos);
  const options = found.things.map((thing): Completion => ({
    label: thing.name,
    type: ICONS[thing.kind],
    detail: whyUnavailable(thing.only, target) && msg(str`needs ${thing.only}`),
    boost: whyUnavailable(thing.only, target) || thing.name.startsWith("_") ? -50 : 0,
    info: (thing.help ?? thing.parameters) && (() => helpBox(thing, target)),
  }));
  if (found.takesKeywords) options.push(...KEYWORD_OPTIONS);
  // After a whole word, Enter must start a new line.
  const isWanted = typed
    ? !options.some(({ label }) => label === typed)
    : state.sliceDoc(pos - 1, pos) === ".";
  return explicit || isWanted ? { from: found.from, options } : null;
}

/** Shows the signature of a call, or with null hides it. */
export const setSignature = StateEffect.define<Tooltip | null>();

const signatureField = StateField.define<Tooltip | null>({
  create: () => null,
  update(tooltip, { effects, docChanged }) {
    const effect = effects.find((one) => one.is(setSignature));
    if (effect) return effect.value as Tooltip | null;
    return docChanged ? null : tooltip;
  },
  provide: (field) => showTooltip.from(field),
});

/** The tooltip with a call's signature, in which the current argument stands out. */
export function signatureTooltip({ from, thing, active }: Signature, target: Target): Tooltip {
  return { pos: from, above: true, create: () => ({ dom: helpBox(thing, target, active) }) };
}

/** A mark for CodeMirror, with its fix as an action. */
export function toDiagnostic({ from, to, message, fix }: Mark): Diagnostic {
  const shown = fix?.trim() ?? "";
  const name = shown && shown.length < 30 ? msg(str`Change to ${shown}`) : msg("Fix it");
  return {
    from,
    to,
    message: translated(message),
    severity: "error",
    actions:
      fix === undefined
        ? []
        : [{ name, apply: (view, from, to) => view.dispatch({ changes: { from, to, insert: fix } }) }],
  };
}

/** The editor's help with Python, as one CodeMirror extension. */
export function pythonAssistance(assistContext: AssistContext): Extension {
  return [
    autocompletion({
      override: [(context) => complete(context, assistContext)],
      activateOnTypingDelay: TYPING_DELAY_MS,
      // Beside the list, the help would cover it in all but a wide editor.
      positionInfo: (_view, list, _option, info, space) => ({
        class: space.bottom - list.bottom > info.bottom - info.top ? "below" : "above",
        style: `max-width: ${space.right - list.left - 8}px`,
      }),
    }),
    signatureField,
    hoverTooltip((_view, position) => {
      const { assistant, target } = assistContext();
      const found = assistant.helpAt(position);
      return found
        ? { pos: found.from, end: found.to, create: () => ({ dom: helpBox(found.thing, target) }) }
        : null;
    }),
  ];
}
