import { html } from "lit";
import { str } from "../../../protocol/support/localize/english.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import { showDialog } from "../../sdk/lit/widgets/dialog.js";

/** Lets the user tick some of the files. */
export async function chooseAmong<Item extends { name: string; size: number }>(
  heading: string,
  items: Item[],
  verb: string,
  isTicked: (item: Item) => boolean,
): Promise<Item[]> {
  const ticked = new Set(items.filter(isTicked));
  const toggle = (item: Item): unknown => ticked.delete(item) || ticked.add(item);
  const agreed = await showDialog({
    heading,
    body: items.length
      ? html`${items.map((item) => html`<label class="row"><input type="checkbox" .checked=${ticked.has(item)} @change=${() => toggle(item)} />${item.name}<span class="muted">${msg(str`{${item.size}, plural, one {# byte} other {# bytes}}`)}</span></label>`)}`
      : msg("There are none."),
    buttons: items.length
      ? [
          { label: msg("Cancel"), value: false },
          { label: verb, value: true, kind: "primary" },
        ]
      : [{ label: msg("Close"), value: false }],
  });
  return agreed ? items.filter((item) => ticked.has(item)) : [];
}
