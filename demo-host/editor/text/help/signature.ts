import { Prec, StateEffect, StateField, type Extension } from "@codemirror/state";
import { EditorView, keymap, showTooltip, type Tooltip, type ViewUpdate } from "@codemirror/view";
import { html } from "lit";
import { join } from "lit/directives/join.js";
import type { Signature } from "makedock/compiler";
import { msg } from "../../../../protocol/support/localize/locale.js";
import type { Asking } from "./ask.js";
import { helpCard } from "./tooltip-content.js";

const show = StateEffect.define<Tooltip | null>();
const shown = StateField.define<Tooltip | null>({
  create: () => null,
  update(tooltip, { effects, changes, docChanged }) {
    const effect = effects.findLast((effect): effect is StateEffect<Tooltip | null> => effect.is(show));
    if (effect) return effect.value;
    return tooltip && docChanged ? { ...tooltip, pos: changes.mapPos(tooltip.pos) } : tooltip;
  },
  provide: (field) => showTooltip.from(field),
});

function toTooltip({ name, parameters, active, returns, documentation }: Signature, pos: number): Tooltip {
  const labels = parameters.map(({ label }, at) => (at === active ? html`<strong>${label}</strong>` : label));
  const label = html`${name}(${join(labels, ", ")}): ${returns}`;
  const create = () => ({ dom: helpCard(label, parameters[active]?.documentation || documentation) });
  return { pos, above: true, create };
}

function opensArguments({ transactions }: ViewUpdate): boolean {
  let inserted = "";
  for (const transaction of transactions.filter((one) => one.isUserEvent("input")))
    transaction.changes.iterChanges((_fromA, _toA, _fromB, _toB, text) => (inserted += text.toString()));
  return /^[\w$]*\(|^,/.test(inserted);
}

/** Shows a call's parameters from its bracket or comma on, until the cursor leaves it or Escape is pressed. */
export function signatureHelp({ ask, pause }: Asking): Extension {
  let timer: ReturnType<typeof setTimeout> | undefined;
  /** Absent while no signature is wanted. */
  let latest: object | undefined;
  let announced = "";

  function refresh(view: EditorView): true {
    const request = (latest = {});
    clearTimeout(timer);
    timer = setTimeout(async () => {
      const { head } = view.state.selection.main;
      const signature = await ask("signature", view.state, head);
      if (latest !== request) return;
      if (!signature?.parameters.length) return void close(view);
      const words = `${signature.name}, ${signature.parameters[signature.active]?.label ?? msg("no more parameters")}`;
      const announcement = words === announced ? [] : [EditorView.announce.of((announced = words))];
      view.dispatch({ effects: [show.of(toTooltip(signature, head)), ...announcement] });
    }, pause.milliseconds);
    return true;
  }

  /** False, so that Escape does its other work too. */
  function close(view: EditorView): false {
    clearTimeout(timer);
    latest = undefined;
    announced = "";
    if (view.state.field(shown)) view.dispatch({ effects: show.of(null) });
    return false;
  }

  return [
    shown,
    EditorView.updateListener.of((update) => {
      const { view, focusChanged, docChanged, selectionSet } = update;
      if (focusChanged && !view.hasFocus) close(view);
      else if (opensArguments(update) || (latest && (docChanged || selectionSet))) refresh(view);
    }),
    Prec.highest(
      keymap.of([
        { key: "Mod-Shift-Space", run: refresh },
        { key: "Escape", run: close },
      ]),
    ),
  ];
}
