import { html } from "lit";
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
      ? html`${items.map((item) => html`<label class="row"><input type="checkbox" .checked=${ticked.has(item)} @change=${() => toggle(item)} />${item.name}<span class="muted">${item.size} bytes</span></label>`)}`
      : "There are none.",
    buttons: items.length
      ? [
          { label: "Cancel", value: false },
          { label: verb, value: true, kind: "primary" },
        ]
      : [{ label: "Close", value: false }],
  });
  return agreed ? items.filter((item) => ticked.has(item)) : [];
}
