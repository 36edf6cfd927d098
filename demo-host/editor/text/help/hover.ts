import { Prec, type Extension } from "@codemirror/state";
import {
  activateHover,
  closeHoverTooltips,
  hasHoverTooltips,
  hoverTooltip,
  keymap,
  type Tooltip,
  EditorView,
} from "@codemirror/view";
import type { Description } from "makedock/compiler";
import type { Asking } from "./ask.js";
import { helpCard } from "./tooltip-content.js";

function toTooltip(found: Description | undefined): Tooltip | null {
  if (!found) return null;
  const { from, to, label, documentation } = found;
  return { pos: from, end: to, above: true, create: () => ({ dom: helpCard(label, documentation) }) };
}

/** Describes the name under the pointer, or on Ctrl-I the one at the cursor. */
export function hoverHelp({ ask }: Asking): Extension {
  /** Fetched beforehand: CodeMirror would answer a slow source by looking under the pointer again. */
  let atCursor: Description | undefined;
  const hover = hoverTooltip(
    ({ state }, pos, side) =>
      atCursor
        ? toTooltip(atCursor)
        : ask("describe", state, side < 0 ? Math.max(0, pos - 1) : pos).then(toTooltip),
    { hideOnChange: true },
  );

  function describeAtCursor(view: EditorView): true {
    const { state } = view;
    const { head } = state.selection.main;
    void ask("describe", state, state.wordAt(head)?.from ?? head).then((found) => {
      if (!found || view.state.doc !== state.doc) return;
      view.dispatch({ effects: EditorView.announce.of(`${found.label}. ${found.documentation}`) });
      atCursor = found;
      activateHover(view, head, 1, {
        tooltip: hover,
        until: (change) => change.docChanged || Boolean(change.selection),
      });
      atCursor = undefined;
    });
    return true;
  }

  /** False, so that Escape does its other work too. */
  function close(view: EditorView): false {
    if (hasHoverTooltips(view.state)) view.dispatch({ effects: closeHoverTooltips });
    return false;
  }

  const keys = [
    { key: "Mod-i", run: describeAtCursor },
    { key: "Escape", run: close },
  ];
  return [hover, Prec.high(keymap.of(keys))];
}
