import { html, nothing, type TemplateResult } from "lit";
import { ArrowLeft, ArrowRight, CopyPlus, Layers, Minus, Pause, Play, Plus } from "lucide";
import { iconButton } from "../ui/icon.js";
import type { Studio } from "./model/studio.js";
import "./thumbnail.js";

const DRAG_TYPE = "application/x-makedock-frame";

export interface StripOptions {
  palette: readonly string[];
  playing: boolean;
  onion: boolean;
  toggle(option: "playing" | "onion"): void;
  /** Runs an edit, and reports a limit that it meets. */
  attempt(edit: () => void): void;
}

/** The frames of the current sprite, and its live preview. */
export function renderFrames(
  studio: Studio,
  { palette, playing, onion, toggle, attempt }: StripOptions,
): TemplateResult {
  const { frameIndex: current } = studio;
  const sprite = studio.sprite!;
  const { frames, interval } = sprite;
  const dropOn = (index: number) => (event: DragEvent) =>
    studio.moveFrame(parseInt(event.dataTransfer?.getData(DRAG_TYPE) ?? ""), index);
  return html`<div class="frames">
    <div class="strip" role="group" aria-label="Frames">
      ${frames.map(
        (frame, index) =>
          html`<button
            aria-label="Frame ${index + 1}"
            aria-pressed=${index === current}
            draggable="true"
            @click=${() => studio.select(sprite, index)}
            @dragstart=${(event: DragEvent) => event.dataTransfer?.setData(DRAG_TYPE, String(index))}
            @dragover=${(event: Event) => event.preventDefault()}
            @drop=${dropOn(index)}
          >
            <md-thumbnail .bitmap=${frame} .palette=${palette}></md-thumbnail>
          </button>`,
      )}
    </div>
    ${iconButton(Plus, "Add an empty frame", () => attempt(() => studio.addFrame(false)))}
    ${iconButton(CopyPlus, "Duplicate this frame", () => attempt(() => studio.addFrame(true)))}
    ${
      frames.length > 1
        ? html`${iconButton(Minus, "Delete this frame", () => studio.removeFrame())}
            ${iconButton(ArrowLeft, "Move this frame earlier", () => studio.moveFrame(current, current - 1))}
            ${iconButton(ArrowRight, "Move this frame later", () => studio.moveFrame(current, current + 1))}
            ${iconButton(Layers, "Onion skin", () => toggle("onion"), { pressed: onion })}
            ${iconButton(playing ? Pause : Play, playing ? "Pause the preview" : "Play the preview", () => toggle("playing"))}
            <md-thumbnail
              class="preview"
              .bitmap=${studio.frame}
              .frames=${playing ? frames : undefined}
              .interval=${interval}
              .palette=${palette}
            ></md-thumbnail>`
        : nothing
    }
  </div>`;
}
