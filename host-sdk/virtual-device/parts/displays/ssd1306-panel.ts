import type { PartState } from "../part-state.js";

/** The display's columns. */
export const WIDTH = 128;
/** The display's rows. */
export const HEIGHT = 64;
/** Its light at contrast 0, as a share of the brightest. */
const DIMMEST = 0.1;
const GAMMA = 2.2;

/** The settings that decide how the memory is shown, as they are after power has come. */
export class PanelSettings {
  isOn = false;
  /** The module makes the panel's voltage with the controller's charge pump. */
  hasChargePump = false;
  isAllLit = false;
  isInverted = false;
  isZoomed = false;
  contrast = 0x7f;
  startLine = 0;
  offset = 0;
  /** How many rows are scanned. */
  rows = HEIGHT;
  scansBackwards = false;
  alternatesPins = true;
  swapsPinHalves = false;
  /** The rows that scroll vertically, and how far they have. */
  scrollArea = { top: 0, rows: HEIGHT, by: 0 };
}

/** The row of the memory that a line of the glass shows, from the top; undefined if it is not scanned. */
function rowAt(y: number, settings: PanelSettings): number | undefined {
  const { rows, scrollArea } = settings;
  // The glass is mounted upside down, and its lines go to the two halves of the controller's pins in turn.
  const line = HEIGHT - 1 - y;
  const pin = ((line >> 1) | ((line & 1) << 5)) ^ (settings.swapsPinHalves ? 32 : 0);
  const common = settings.alternatesPins ? ((pin & 31) << 1) | (pin >> 5) : pin;
  let row = ((settings.scansBackwards ? rows - 1 - common : common) + settings.offset) & (HEIGHT - 1);
  if (row >= rows) return undefined;
  if (settings.isZoomed) row >>= 1;
  const inArea = row - scrollArea.top;
  if (inArea >= 0 && inArea < scrollArea.rows)
    row = scrollArea.top + ((inArea + scrollArea.by) % scrollArea.rows);
  return (row + settings.startLine) & (HEIGHT - 1);
}

/** What the glass shows. `memory` has a byte for each eight rows of each segment. */
export function pictureOf(memory: Uint8Array, settings: PanelSettings): PartState {
  const rgba = new Uint8ClampedArray(4 * WIDTH * HEIGHT);
  const grey = 255 * (DIMMEST + ((1 - DIMMEST) * settings.contrast) / 255) ** (1 / GAMMA);
  const [dark, lit] = new Uint32Array(Uint8ClampedArray.of(0, 0, 0, 255, grey, grey, grey, 255).buffer);
  const pixels = new Uint32Array(rgba.buffer).fill(dark!);
  for (let y = 0; y < HEIGHT && settings.isOn && settings.hasChargePump; y++) {
    const row = rowAt(y, settings);
    if (row === undefined) continue;
    const leftmost = (row >> 3) * WIDTH + WIDTH - 1;
    for (let x = 0; x < WIDTH; x++) {
      const isSet = ((memory[leftmost - x]! >> (row & 7)) & 1) === 1;
      if (settings.isAllLit || isSet !== settings.isInverted) pixels[y * WIDTH + x] = lit!;
    }
  }
  return { width: WIDTH, height: HEIGHT, rgba };
}
