import { html, nothing } from "lit";
import { showDialog } from "../ui/dialog.js";
import "./gallery.js";
import type { Artwork } from "./model/jres.js";
import { LONGEST_SIDE, NAMESPACE, type Sprite } from "./model/sprites.js";
import type { Studio } from "./model/studio.js";
import { parseTags } from "./model/tags.js";

/** Gives the picture that the user chose, or the kind of sprite to make. */
export async function showGallery(
  sprites: readonly Sprite[],
  others: Artwork[],
  palette: readonly string[],
  offersLeds: boolean,
): Promise<Sprite | Artwork | "led" | "colour" | undefined> {
  let chosen: Sprite | Artwork | undefined;
  const closing = new AbortController();
  const choose = ({ detail }: CustomEvent<Sprite | Artwork>): void => {
    chosen = detail;
    closing.abort();
  };
  const kind = await showDialog<"led" | "colour" | undefined>({
    heading: "Sprites",
    body: html`<md-gallery
      .sprites=${sprites}
      .others=${others}
      .palette=${palette}
      @md-choose=${choose}
    ></md-gallery>`,
    buttons: [
      { label: "Close", value: undefined },
      ...(offersLeds ? [{ label: "New LED picture", value: "led" as const }] : []),
      { label: "New sprite", value: "colour", kind: "primary" },
    ],
    signal: closing.signal,
  });
  return kind ?? chosen;
}

export async function editProperties(studio: Studio): Promise<void> {
  const { name, id, tags, interval, led, frames } = studio.sprite!;
  const { width, height } = frames[0]!;
  const values = {
    name,
    tags: tags.join(" "),
    width: String(width),
    height: String(height),
    interval: String(interval),
  };
  let stretches = false;
  const field = (key: keyof typeof values, label: string, type = "text"): unknown =>
    html`<label style="display: grid; flex: 1 1 5rem"
      >${label}<input
        type=${type}
        min="1"
        style="width: 100%"
        .value=${values[key]}
        @input=${({ target }: Event) => (values[key] = (target as HTMLInputElement).value)}
    /></label>`;
  const choice = await showDialog({
    heading: `${NAMESPACE}.${id}`,
    body: html`<div class="row">${field("name", "Name")}${field("tags", "Tags")}</div>
      <div class="row">
        ${led ? nothing : [field("width", "Width", "number"), field("height", "Height", "number")]}${field("interval", "ms a frame", "number")}
      </div>
      ${led ? nothing : html`<label class="row"><input type="checkbox" @change=${() => (stretches = !stretches)} />Stretch the drawing to a new size (up to ${LONGEST_SIDE})</label>`}`,
    buttons: [
      { label: "Delete", value: "delete", kind: "danger" },
      { label: "Duplicate", value: "copy" },
      { label: "Cancel", value: "" },
      { label: "OK", value: "ok", kind: "primary" },
    ],
  });
  if (choice === "delete") studio.remove();
  if (choice === "copy")
    studio.add([
      { name: `${name} copy`, frames: [...frames], tags: [...tags], interval, led: led && { shown: false } },
    ]);
  if (choice !== "ok") return;
  studio.change({
    name: values.name.trim() || name,
    tags: parseTags(values.tags),
    interval: Math.max(20, Math.min(60_000, Math.round(Number(values.interval)) || interval)),
    frames: studio.resized({ width: Number(values.width), height: Number(values.height) }, stretches),
  });
}

/** Shows a literal to copy. Gives the text if the user has changed it. */
export async function editAsText(literal: string): Promise<string | undefined> {
  let text = literal;
  const agreed = await showDialog({
    heading: "As text",
    body: html`<p class="muted">Copy it into your code, or paste an img or bmp literal here.</p>
      <textarea
        rows="12"
        wrap="off"
        spellcheck="false"
        aria-label="Literal"
        .value=${literal}
        @input=${({ target }: Event) => (text = (target as HTMLTextAreaElement).value)}
      ></textarea>`,
    buttons: [
      { label: "Close", value: false },
      { label: "Use this text", value: true, kind: "primary" },
    ],
  });
  return agreed && text !== literal ? text : undefined;
}
