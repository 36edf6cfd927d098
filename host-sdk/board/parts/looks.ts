import { html, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { str } from "../../../protocol/support/localize/english.js";
import { formats, msg } from "../../../protocol/support/localize/locale.js";
import type { VirtualPart } from "../../virtual-device/index.js";
import { painting, type Picture } from "../painting.js";
import { asSeen, paintOf } from "./colours.js";
import { drawBuzzer, drawDht11, drawKnob, drawLed } from "./drawings.js";
import { fontWith } from "./lcd-font.js";
import { describePixels, drawRing, drawStrip } from "./lights.js";
import { describeLights, describeMotion, drawRobot, type RobotState } from "./robot.js";
import "./wokwi-elements.js";

/** How a part appears just now. */
export interface Look {
  drawing: unknown;
  /** How much room the drawing takes. */
  shape: "small" | "ring" | "wide" | "robot";
  /** What a screen reader is told of the drawing. Without it, the drawing is only decoration. */
  description?: string;
  /** The state in words and numbers, beside the drawing. */
  reading?: unknown;
}

const OFF = "#000000";
const DARK_SCREEN = { width: 128, height: 64, rgba: new Uint8ClampedArray(4 * 128 * 64) };

/** A share from -1 to 1, as the language writes a percentage. */
const percent = (share: number): string => share.toLocaleString(formats(), { style: "percent" });

const small = (drawing: unknown, reading?: string): Look => ({ shape: "small", drawing, reading });

function lookOfLed({ state, attrs }: VirtualPart): Look {
  const { brightness = 0 } = state;
  const lit = brightness > 0.995 ? msg("Lit") : msg(str`Lit at ${percent(Math.max(brightness, 0.01))}`);
  return small(drawLed(paintOf(attrs.color), asSeen(brightness)), brightness > 0 ? lit : msg("Not lit"));
}

function lookOfServo({ state, attrs }: VirtualPart): Look {
  const { angle = 0 } = state;
  const drawing = html`<md-board-servo
    .angle=${angle}
    .horn=${attrs.horn}
    .hornColor=${"#d9ac3d"}
  ></md-board-servo>`;
  return small(drawing, `${Math.round(angle).toLocaleString(formats())}°`);
}

function lookOfBuzzer({ state }: VirtualPart): Look {
  const { frequency = 0 } = state;
  const reading = frequency > 0 ? msg(str`{${Math.round(frequency)}, number} Hz`) : msg("Silent");
  return small(drawBuzzer(frequency > 0), reading);
}

const lookOfPixels =
  (shape: Look["shape"], draw: typeof drawStrip) =>
  ({ state, attrs }: VirtualPart): Look => {
    const { pixels = Array<string>(Number(attrs.pixels)).fill(OFF) } = state;
    return { shape, drawing: draw(pixels), description: describePixels(pixels) };
  };

function lookOfLcd({ state, attrs }: VirtualPart): Look {
  const { lines = [], codes = [], glyphs = [], backlight = false, cursor } = state;
  const isBlue = attrs.background === "blue";
  const drawing = html`<md-board-lcd
    aria-hidden="true"
    class="${isBlue ? "blue" : ""} ${backlight ? "lit" : ""}"
    .screenOnly=${true}
    .background=${isBlue ? "blue" : "green"}
    .color=${isBlue ? "white" : "black"}
    .characters=${Uint8Array.from(codes)}
    .font=${fontWith(glyphs)}
    .backlight=${backlight}
    .cursor=${cursor?.underline}
    .blink=${cursor?.blink}
    .cursorX=${cursor?.column}
    .cursorY=${cursor?.row}
  ></md-board-lcd>`;
  const text = lines.map((line) => line.trim()).filter(Boolean);
  return { shape: "wide", drawing, description: text.join(" / ") || msg("The display is blank.") };
}

function lookOfOled({ state }: VirtualPart): Look {
  const picture = state.rgba ? (state as Picture) : DARK_SCREEN;
  const isBlank = picture.rgba.every((value, index) => value === 0 || index % 4 === 3);
  return {
    shape: "wide",
    drawing: html`<canvas class="oled" ${guard([picture], () => painting(picture))}></canvas>`,
    description: isBlank ? msg("The display is blank.") : msg("The display shows a picture."),
  };
}

function lookOfRobot(part: VirtualPart): Look {
  const resting = { left: 0, right: 0, lightLeft: OFF, lightRight: OFF, pixels: [] };
  const state: RobotState = { ...resting, ...part.state };
  const lines = ["lineLeft", "lineRight"].map((control) => Boolean(part.get(control)));
  const wheel = (label: string, speed: number): TemplateResult =>
    html`<span class="wheel"><span>${label}</span> <bdi>${percent(speed)}</bdi></span>`;
  return {
    shape: "robot",
    drawing: drawRobot(part.type, state, lines),
    description: describeLights(state),
    reading: html`<b>${describeMotion(state)}</b> ${wheel(msg("Left wheel"), state.left)}
      ${wheel(msg("Right wheel"), state.right)}`,
  };
}

const LOOKS: Record<string, (part: VirtualPart) => Look> = {
  "wokwi-led": lookOfLed,
  "wokwi-potentiometer": (part) => small(drawKnob(Number(part.get("position")))),
  "wokwi-servo": lookOfServo,
  "wokwi-buzzer": lookOfBuzzer,
  "wokwi-led-strip": lookOfPixels("wide", drawStrip),
  "wokwi-led-ring": lookOfPixels("ring", drawRing),
  "wokwi-hc-sr04": () => small(html`<md-board-sonar></md-board-sonar>`),
  "wokwi-dht22": () => small(html`<md-board-dht22></md-board-dht22>`),
  dht11: () => small(drawDht11()),
  "wokwi-lcd1602": lookOfLcd,
  "board-ssd1306": lookOfOled,
  maqueen: lookOfRobot,
  cutebot: lookOfRobot,
};

/** Undefined for a push button, whose drawing is its control. */
export const lookOf = (part: VirtualPart): Look | undefined => LOOKS[part.type]?.(part);
