import { html } from "lit";
import { str } from "../../../protocol/support/localize/english.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import { askToConfirm, showDialog } from "../../sdk/lit/widgets/dialog.js";
import { checkbox } from "../../sdk/lit/widgets/fields.js";

/** Lets the user tick some of the files. */
export async function chooseAmong<Item extends { name: string; size: number }>(
  heading: string,
  items: Item[],
  verb: string,
  isTicked: (item: Item) => boolean,
): Promise<Item[]> {
  if (items.length === 0) {
    await showDialog({
      heading,
      body: msg("There are none."),
      buttons: [{ label: msg("Close"), value: false }],
    });
    return [];
  }
  const ticked = new Set(items.filter(isTicked));
  const renderItem = (item: Item): unknown => {
    const size = msg(str`{${item.size}, plural, one {# byte} other {# bytes}}`);
    return checkbox(html`${item.name}<span class="muted">${size}</span>`, ticked.has(item), (isOn) =>
      isOn ? ticked.add(item) : ticked.delete(item),
    );
  };
  const agreed = await askToConfirm({ heading, body: html`${items.map(renderItem)}`, yes: verb });
  return agreed ? items.filter((item) => ticked.has(item)) : [];
}
