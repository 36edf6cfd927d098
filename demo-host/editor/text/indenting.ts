import { acceptCompletion } from "@codemirror/autocomplete";
import { indentWithTab } from "@codemirror/commands";
import { indentUnit } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { english } from "../../../protocol/support/localize/english.js";
import { translated } from "../../../protocol/support/localize/locale.js";

/** Tells keyboard users how to leave an editor that takes Tab. */
export const WAY_OUT = english("Tab indents. To leave, press Escape, then Tab.");
/** Any other key ends it sooner. CodeMirror's own two seconds are too short for some hands. */
const TIME_TO_LEAVE = 60_000;

/** Tab indents as the text does already, or else as MakeCode does. */
export function indenting(text: string): Extension {
  return [
    indentUnit.of(/^(\t| {2}| {4})(?=\S)/m.exec(text)?.[0] ?? "    "),
    keymap.of([{ key: "Tab", run: acceptCompletion }, indentWithTab]),
    EditorView.contentAttributes.of(() => ({ "aria-description": translated(WAY_OUT) })),
    EditorView.domEventObservers({
      keydown: ({ key }, view) => key === "Escape" && view.setTabFocusMode(TIME_TO_LEAVE),
      // The way out is shown to whoever arrives by Tab or presses it.
      keyup: ({ key }, { dom }) => key !== "Shift" && dom.toggleAttribute("data-tabbed", key === "Tab"),
      blur: (_event, view) => {
        view.dom.removeAttribute("data-tabbed");
        // A time that has passed. `false` would also undo Ctrl-M, which keeps Tab for moving.
        view.setTabFocusMode(-1);
      },
    }),
  ];
}
