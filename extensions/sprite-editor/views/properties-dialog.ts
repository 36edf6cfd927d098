import { html, nothing } from "lit";
import { Check, Copy } from "lucide";
import { english, str } from "../../../protocol/support/localize/english.js";
import { firstFew } from "../../../protocol/support/localize/first-few.js";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import { checkbox, valueOf } from "../../sdk/lit/widgets/fields.js";
import { icon } from "../../sdk/lit/widgets/icon.js";
import { copyToClipboard } from "../clipboard.js";
import { showForm, type Form } from "./form.js";
import { drawnPixels, type Size } from "../model/bitmap.js";
import { placesOf } from "../model/code/code-uses.js";
import { bytesInUse, bytesOf } from "../model/room.js";
import { LONGEST_SIDE } from "../model/sprites.js";
import type { Studio } from "../model/studio.js";
import { checkedTags } from "../model/tags.js";
import type { ProjectLink } from "../project-link.js";
import { renderRoom } from "./room.js";

/** Said wherever a MicroPython project meets a colour sprite. */
export const NO_COLOUR_IN_PYTHON = english(
  "Colour sprites do not work in MicroPython. They are kept, but only LED pictures reach the program.",
);

const INTERVALS = { least: 20, most: 60_000 };

function wholeNumber(label: string, text: string, least: number, most: number): number {
  const value = Number(text);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new Error(english(str`${label} must be a whole number from ${least} to ${most}.`));
}

/** The sprite's names in code, to copy, and where the program uses them. */
function codeSection(studio: Studio, project: ProjectLink): (form: Form, isRenamed: boolean) => unknown {
  const sprite = studio.sprite!;
  if (project.python && !sprite.led)
    return () => html`<p class="muted small">${translated(NO_COLOUR_IN_PYTHON)}</p>`;
  const inCode = (constant: string): string => project.inCode(constant);
  const { id, frames, formerNames = [] } = sprite;
  const names = (frames.length > 1 ? [id, `${id}_frames`, `${id}_interval`] : [id]).map(inCode);
  const places = placesOf(sprite, studio.uses);
  const stillUsed = formerNames.filter((name) => studio.uses?.has(name) ?? true).map(inCode);
  let copied = "";
  return (form, isRenamed) =>
    html`<div class="names">
        ${names.map(
          (name) =>
            html`<button
              title=${msg("Copy")}
              @click=${() => form.attempt(() => copyToClipboard(name) && (copied = name))}
            >
              <code>${name}</code>${icon(name === copied ? Check : Copy)}
            </button>`,
        )}
      </div>
      <p class="muted small">
        ${studio.uses && (places.length > 0 ? msg(str`Used in {${firstFew(places, 8).map(translated)}, list}.`) : msg("The program does not name it yet."))}
        ${stillUsed.length > 0 ? msg(str`It still answers to {${firstFew(stillUsed, 3)}, list}.`) : nothing}
        ${isRenamed && places.length > 0 ? msg("The old name keeps working for as long as the program uses it.") : nothing}
      </p>`;
}

/** Resolves to whether the user wants the sprite deleted. */
export async function editProperties(studio: Studio, project: ProjectLink): Promise<boolean> {
  const sprite = studio.sprite!;
  const { width, height } = sprite.frames[0]!;
  const values = {
    name: sprite.name,
    tags: sprite.tags.join(" "),
    width: String(width),
    height: String(height),
    interval: String(sprite.interval),
  };
  let stretches = false;
  let deletes = false;

  const field = (key: keyof typeof values, label: string, type = "text"): unknown =>
    html`<label
      >${label}<input
        type=${type}
        min="1"
        ?data-first=${key === "name"}
        .value=${values[key]}
        @input=${(event: Event) => (values[key] = valueOf(event))}
    /></label>`;

  const asked = (): Size => ({
    width: Number(values.width) || width,
    height: Number(values.height) || height,
  });
  const cutOff = (): number =>
    sprite.frames.reduce((sum, frame) => sum + drawnPixels(frame) - drawnPixels(frame, asked()), 0);

  const apply = (): void => {
    const name = values.name.trim();
    if (!name) throw new Error(english("The sprite needs a name."));
    const size = {
      width: wholeNumber(english("The width"), values.width, 1, LONGEST_SIDE),
      height: wholeNumber(english("The height"), values.height, 1, LONGEST_SIDE),
    };
    // An imported sprite may have a speed that cannot be typed.
    const interval =
      values.interval === String(sprite.interval)
        ? sprite.interval
        : wholeNumber(english("The time of a frame"), values.interval, INTERVALS.least, INTERVALS.most);
    const tags = checkedTags(values.tags);
    const frames = studio.resized(size, stretches);
    const isSame =
      name === sprite.name &&
      interval === sprite.interval &&
      frames === sprite.frames &&
      tags.join() === sprite.tags.join();
    if (!isSame) studio.change({ name, tags, interval, frames });
  };

  const duplicate = (): void => {
    apply();
    const { name, frames, tags, interval, led } = studio.sprite!;
    studio.create({ name: `${name} copy`, frames: [...frames], tags: [...tags], interval, led });
  };

  const renderCode = codeSection(studio, project);
  await showForm(sprite.name, {
    isWide: true,
    content(form) {
      const lost = stretches ? 0 : cutOff();
      return html`<div class="columns">
        <div>
          <div class="fields">${field("name", msg("Name"))}${field("tags", msg("Tags"))}</div>
          <div class="fields">
            ${sprite.led ? nothing : [field("width", msg("Width"), "number"), field("height", msg("Height"), "number")]}
            ${field("interval", msg("ms a frame"), "number")}
          </div>
          ${sprite.led ? nothing : checkbox(msg(str`Stretch the drawing to a new size (up to ${LONGEST_SIDE})`), stretches, (checked) => (stretches = checked))}
          ${
            project.flashesSprites && !sprite.led
              ? renderRoom(
                  bytesOf(asked(), new Set(sprite.frames).size),
                  bytesInUse(
                    studio.collection.sprites.filter((other) => other !== sprite),
                    studio.uses,
                  ),
                )
              : nothing
          }
          ${lost > 0 ? html`<p class="notice warning" role="status">${msg(str`This size cuts off {${lost}, plural, one {# drawn pixel} other {# drawn pixels}}.`)}</p>` : nothing}
        </div>
        <div>
          <span class="small">${msg("In code")}</span>${renderCode(form, values.name.trim() !== sprite.name)}
        </div>
      </div>`;
    },
    actions: () => [
      { label: msg("Delete"), kind: "danger", run: () => (deletes = true) },
      { label: msg("Duplicate"), run: duplicate },
      { label: msg("Cancel") },
      { label: msg("OK"), kind: "primary", run: apply },
    ],
  });
  return deletes;
}
