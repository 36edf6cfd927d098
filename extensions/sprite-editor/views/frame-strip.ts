import { html, nothing, type TemplateResult } from "lit";
import { ArrowLeft, ArrowRight, CopyPlus, Layers, Minus, Pause, Play, Plus } from "lucide";
import { str } from "../../../protocol/support/localize/english.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import type { Page } from "../page.js";
import "./thumbnail.js";

const DRAG_TYPE = "application/x-makedock-frame";

/** What only an animation needs. */
export function renderFrameButtons({ studio, view, toggle, button }: Page): TemplateResult[] {
  const { frameIndex: current } = studio;
  const { playing, onion } = view();
  if (studio.sprite!.frames.length === 1) return [];
  return [
    button(Minus, msg("Delete this frame"), () => studio.removeFrame()),
    button(ArrowLeft, msg("Move this frame earlier"), () => studio.moveFrame(current, current - 1)),
    button(ArrowRight, msg("Move this frame later"), () => studio.moveFrame(current, current + 1)),
    button(Layers, msg("Onion skin"), () => toggle("onion"), { pressed: onion }),
    button(playing ? Pause : Play, playing ? msg("Pause the preview") : msg("Play the preview"), () =>
      toggle("playing"),
    ),
  ];
}

/** The frames of the current sprite, and its live preview. */
export function renderFrames({ studio, commands, view, button }: Page, moreButtons: unknown): TemplateResult {
  const { palette } = commands;
  const sprite = studio.sprite!;
  const { frames, interval } = sprite;
  const dropOn = (index: number) => (event: DragEvent) =>
    studio.moveFrame(parseInt(event.dataTransfer?.getData(DRAG_TYPE) ?? ""), index);
  return html`<div class="frames" dir="ltr">
    <div class="strip" role="group" aria-label=${msg("Frames")}>
      ${frames.map(
        (frame, index) =>
          html`<button
            aria-label=${msg(str`Frame ${index + 1}`)}
            aria-pressed=${index === studio.frameIndex}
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
    ${button(Plus, msg("Add an empty frame"), () => studio.addFrame(false))}
    ${button(CopyPlus, msg("Duplicate this frame"), () => studio.addFrame(true))} ${moreButtons}
    ${
      frames.length > 1
        ? html`<md-thumbnail
            class="preview"
            .bitmap=${studio.frame}
            .frames=${view().playing ? frames : undefined}
            .interval=${interval}
            .palette=${palette}
          ></md-thumbnail>`
        : nothing
    }
  </div>`;
}

/** Scrolls only the strip: `scrollIntoView` would move the editor's page too. */
export function revealCurrentFrame(root: ParentNode): void {
  const strip = root.querySelector(".strip");
  const frame = strip?.querySelector('[aria-pressed="true"]')?.getBoundingClientRect();
  if (!strip || !frame) return;
  const { left, right } = strip.getBoundingClientRect();
  strip.scrollLeft += Math.min(0, frame.left - left - 4) + Math.max(0, frame.right - right + 4);
}
