// The controls around the drawing. The page arranges them by the room that it has.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import {
  Circle,
  ClipboardPaste,
  Code,
  Copy,
  Crop,
  Download,
  Eraser,
  FlipHorizontal2,
  FlipVertical2,
  Grid3x3,
  Hand,
  LayoutGrid,
  Maximize,
  PaintBucket,
  Palette,
  Pencil,
  Pipette,
  Replace,
  RotateCw,
  Scissors,
  Slash,
  Square,
  SquareDashed,
  SquareSquare,
  Upload,
  ZoomIn,
  ZoomOut,
  type IconNode,
} from "lucide";
import { english, str } from "../../../protocol/support/localize/english.js";
import { firstFew } from "../../../protocol/support/localize/first-few.js";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import { valueOf } from "../../sdk/lit/widgets/fields.js";
import { icon } from "../../sdk/lit/widgets/icon.js";
import { copyToClipboard } from "../clipboard.js";
import { flipAcross, flipDown, rotate } from "../model/bitmap.js";
import { placesOf } from "../model/code/code-uses.js";
import type { Tool } from "../model/easel.js";
import type { Page } from "../page.js";

/** The tools in the order of their buttons, each with its key and its icon. */
export const TOOLS: [tool: Tool, label: string, key: string, shapes: IconNode][] = [
  ["pen", english("Pen"), "p", Pencil],
  ["eraser", english("Eraser"), "e", Eraser],
  ["fill", english("Fill"), "f", PaintBucket],
  ["line", english("Line"), "l", Slash],
  ["rectangle", english("Rectangle"), "r", Square],
  ["ellipse", english("Ellipse"), "o", Circle],
  ["picker", english("Pick a colour"), "i", Pipette],
  ["replace", english("Replace a colour"), "c", Replace],
  ["select", english("Select and move"), "s", SquareDashed],
  ["hand", english("Pan"), "h", Hand],
];
const SIZES = [1, 2, 3, 5, 9];

/** A button for each tool. */
export function renderTools({ easel, commands, button }: Page): TemplateResult[] {
  return TOOLS.map(([tool, label, key, shapes]) =>
    button(shapes, `${translated(label)} (${key.toUpperCase()})`, () => commands.chooseTool(tool), {
      pressed: easel.tool === tool,
    }),
  );
}

/** The buttons that change the drawing as a whole, such as the flips. */
export function renderEdits({ studio, easel, commands, button }: Page): TemplateResult[] {
  return [
    button(FlipVertical2, msg("Flip across"), () => easel.transform(flipAcross)),
    button(FlipHorizontal2, msg("Flip down"), () => easel.transform(flipDown)),
    button(RotateCw, msg("Turn clockwise"), () => easel.transform(rotate)),
    button(SquareSquare, msg("Outline in this colour"), () => easel.outline()),
    button(Crop, msg("Crop to the drawing"), () => studio.cropToDrawing(), {
      disabled: Boolean(studio.sprite?.led),
    }),
    button(Scissors, msg("Cut"), () => copyToClipboard(commands.cut())),
    button(Copy, msg("Copy"), () => copyToClipboard(commands.copy())),
    button(ClipboardPaste, msg("Paste"), () => commands.paste(), { disabled: !commands.clipboard }),
  ];
}

/** The settings of the tool in hand. */
export function renderOptions({ studio, easel, attempt }: Page): TemplateResult {
  const { brush, tool } = easel;
  const { led, frames } = studio.sprite!;
  const option = (label: string, checked: boolean, change: () => unknown, hint?: string): TemplateResult =>
    html`<label title=${hint ?? nothing}
      ><input type="checkbox" .checked=${live(checked)} @change=${() => attempt(change)} />${label}</label
    >`;
  const ofBrush = (label: string, name: "filled" | "mirrorAcross" | "mirrorDown"): TemplateResult =>
    option(label, brush[name], () => (brush[name] = !brush[name]));
  return html`<select
      aria-label=${msg("Pen size")}
      @change=${(event: Event) => attempt(() => (brush.size = Number(valueOf(event))))}
    >
      ${SIZES.map((size) => html`<option value=${size} .selected=${size === brush.size}>${msg(str`${size} px`)}</option>`)}
    </select>
    ${ofBrush(msg("Mirror ↔"), "mirrorAcross")} ${ofBrush(msg("Mirror ↕"), "mirrorDown")}
    ${tool === "rectangle" || tool === "ellipse" ? ofBrush(msg("Filled"), "filled") : nothing}
    ${frames.length > 1 ? option(msg("All frames"), easel.allFrames, () => (easel.allFrames = !easel.allFrames), msg("Flip, turn, outline and replace colours in every frame")) : nothing}
    ${led ? option(msg("Show at start"), led.shown, () => studio.change({ led: { shown: !led.shown } })) : nothing}`;
}

/** The buttons that change how the drawing is shown. */
export function renderViews({ studio, commands, view, toggle, stage, button }: Page): TemplateResult[] {
  const { grid, tiled } = view();
  const asText = button(Code, msg("As text"), () => commands.editAsText());
  if (studio.sprite?.led) return [asText];
  return [
    asText,
    button(Grid3x3, msg("Grid"), () => toggle("grid"), { pressed: grid }),
    button(LayoutGrid, msg("Tiled preview"), () => toggle("tiled"), { pressed: tiled }),
    button(ZoomOut, msg("Zoom out"), () => stage()?.zoomBy(0.5)),
    button(ZoomIn, msg("Zoom in"), () => stage()?.zoomBy(2)),
    button(Maximize, msg("Fit"), () => stage()?.fit()),
  ];
}

/** The buttons for the palette, importing and exporting. */
export function renderFileButtons({ studio, commands, button }: Page): TemplateResult[] {
  return [
    button(Palette, msg("Edit the palette"), () => commands.editPalette()),
    button(Upload, msg("Import files"), () => commands.pickAndImport()),
    button(Download, msg("Export"), () => commands.export(), { disabled: !studio.sprite }),
  ];
}

/** The sprite's name in code, and the places that use it. */
export function renderCodeName({ studio, project, commands, attempt }: Page): TemplateResult {
  const sprite = studio.sprite!;
  if (project.python && !sprite.led) return html``;
  const name = project.inCode(sprite.id);
  const places = placesOf(sprite, studio.uses);
  const use =
    places.length > 0
      ? msg(str`Used in {${firstFew(places, 3).map(translated)}, list}`)
      : msg("Not used yet");
  return html`<button
      class="quiet code-name"
      title=${msg("Copy its name in code")}
      @click=${() => attempt(() => commands.copyCode(name))}
    >
      <code>${name}</code>${icon(Copy)}
    </button>
    ${studio.uses && !sprite.led?.shown ? html`<span class="muted uses" title=${use}>${use}</span>` : nothing}`;
}

/** A button for each colour. */
export function renderPalette({ easel, commands, attempt }: Page): TemplateResult {
  return html`<div class="palette" role="group" aria-label=${msg("Colours")}>
    ${commands.palette.map((colour, index) => {
      const label = index === 0 ? msg("Transparent") : msg(str`Colour ${index}, ${colour}`);
      return html`<button
        aria-label=${label}
        title=${label}
        aria-pressed=${easel.brush.colour === index}
        .style=${index ? `background: ${colour}` : ""}
        @click=${() => attempt(() => easel.chooseColour(index))}
      ></button>`;
    })}
  </div>`;
}
