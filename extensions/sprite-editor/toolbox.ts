import { html, nothing, type TemplateResult } from "lit";
import {
  Circle,
  ClipboardPaste,
  Copy,
  Eraser,
  FlipHorizontal2,
  FlipVertical2,
  Hand,
  PaintBucket,
  Pencil,
  Pipette,
  Replace,
  RotateCw,
  Scissors,
  Slash,
  Square,
  SquareDashed,
  SquareSquare,
} from "lucide";
import { iconButton } from "../ui/icon.js";
import type { Commands } from "./commands.js";
import { flipAcross, flipDown, rotate } from "./model/bitmap.js";
import type { Easel, Tool } from "./model/easel.js";

export const TOOLS: [tool: Tool, label: string, key: string, shapes: typeof Pencil][] = [
  ["pen", "Pen", "p", Pencil],
  ["eraser", "Eraser", "e", Eraser],
  ["fill", "Fill", "f", PaintBucket],
  ["line", "Line", "l", Slash],
  ["rectangle", "Rectangle", "r", Square],
  ["ellipse", "Ellipse", "o", Circle],
  ["picker", "Pick a colour", "i", Pipette],
  ["replace", "Replace a colour", "c", Replace],
  ["select", "Select and move", "s", SquareDashed],
  ["hand", "Pan", "h", Hand],
];
const SIZES = [1, 2, 3, 5, 9];

/** Runs a change to the easel, and redraws. */
type Act = (change: () => unknown) => () => void;

export function renderTools(easel: Easel, commands: Commands, act: Act): TemplateResult {
  const button = (shapes: typeof Pencil, label: string, run: () => unknown, state = {}): TemplateResult =>
    iconButton(shapes, label, act(run), state);
  return html`<div class="tools" role="group" aria-label="Tools">
    ${TOOLS.map(([tool, label, key, shapes]) =>
      button(shapes, `${label} (${key.toUpperCase()})`, () => commands.chooseTool(tool), {
        pressed: easel.tool === tool,
      }),
    )}
    <hr />
    ${button(FlipVertical2, "Flip across", () => easel.transform(flipAcross))}
    ${button(FlipHorizontal2, "Flip down", () => easel.transform(flipDown))}
    ${button(RotateCw, "Turn clockwise", () => easel.transform(rotate))}
    ${button(SquareSquare, "Outline in this colour", () => easel.outline())}
    ${button(Scissors, "Cut", () => commands.cut())} ${button(Copy, "Copy", () => commands.copy())}
    ${button(ClipboardPaste, "Paste", () => commands.paste(), { disabled: !commands.clipboard })}
  </div>`;
}

export function renderBrush({ brush, tool }: Easel, act: Act): TemplateResult {
  const option = (name: "filled" | "mirrorAcross" | "mirrorDown", label: string): TemplateResult =>
    html`<label
      ><input
        type="checkbox"
        .checked=${brush[name]}
        @change=${act(() => (brush[name] = !brush[name]))}
      />${label}</label
    >`;
  return html`<select
      aria-label="Pen size"
      @change=${({ target }: Event) => act(() => (brush.size = Number((target as HTMLSelectElement).value)))()}
    >
      ${SIZES.map((size) => html`<option value=${size} .selected=${size === brush.size}>${size} px</option>`)}
    </select>
    ${option("mirrorAcross", "Mirror ↔")} ${option("mirrorDown", "Mirror ↕")}
    ${tool === "rectangle" || tool === "ellipse" ? option("filled", "Filled") : nothing}`;
}

export function renderPalette({ brush }: Easel, palette: readonly string[], act: Act): TemplateResult {
  return html`<div class="palette" role="group" aria-label="Colours">
    ${palette.map((colour, index) => {
      const label = index === 0 ? "Transparent" : `Colour ${index}, ${colour}`;
      return html`<button
        aria-label=${label}
        title=${label}
        aria-pressed=${brush.colour === index}
        style=${index ? `background: ${colour}` : nothing}
        @click=${act(() => (brush.colour = index))}
      ></button>`;
    })}
  </div>`;
}
