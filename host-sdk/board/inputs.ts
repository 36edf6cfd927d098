import type { VirtualDevice } from "../virtual-device/index.js";
import { english } from "../../protocol/support/localize/english.js";
import { sleep } from "../../protocol/support/waiting.js";

/** A slider for one of a board's sensors or pins. */
export interface Dial {
  label: string;
  min: number;
  max: number;
  unit?: string;
  v2Only?: boolean;
}

/** A pin's slider has one more place below 0, for no wire. */
export const UNWIRED = -1;

/** Every slider of the board. */
export const DIALS = {
  roll: { label: english("Tilt right"), min: -90, max: 90, unit: "°" },
  pitch: { label: english("Tilt forward"), min: -90, max: 90, unit: "°" },
  temperature: { label: english("Temperature"), min: -5, max: 50, unit: " °C" },
  light: { label: english("Light", { desc: "How bright it is around the board" }), min: 0, max: 255 },
  sound: { label: english("Sound level"), min: 0, max: 255, v2Only: true },
  heading: { label: english("Heading", { desc: "Of the compass" }), min: 0, max: 359, unit: "°" },
  P0: { label: english("Pin 0"), min: UNWIRED, max: 1023 },
  P1: { label: english("Pin 1"), min: UNWIRED, max: 1023 },
  P2: { label: english("Pin 2"), min: UNWIRED, max: 1023 },
} satisfies Record<string, Dial>;

/** Which slider. */
export type DialName = keyof typeof DIALS;

const ONE_G = 1024;
const SHAKE = { swings: 8, milliG: 1800, swingMs: 70 };

/** Where a board's sliders stand. */
export class Inputs {
  readonly values: Record<DialName, number> = {
    roll: 0,
    pitch: 0,
    temperature: 21,
    light: 128,
    sound: 0,
    heading: 0,
    P0: UNWIRED,
    P1: UNWIRED,
    P2: UNWIRED,
  };

  constructor(private readonly device: VirtualDevice) {}

  set(name: DialName, value: number): void {
    const { device } = this;
    this.values[name] = value;
    if (name === "roll" || name === "pitch") this.#accelerate(0);
    else if (name === "temperature") device.setTemperature(value);
    else if (name === "light") device.setLightLevel(value);
    else if (name === "sound") device.setSoundLevel(value);
    else if (name === "heading") device.setCompass(value);
    else device.setPin(name, value === UNWIRED ? undefined : value);
  }

  async shake(): Promise<void> {
    for (let swing = 0; swing < SHAKE.swings; swing++) {
      this.#accelerate(swing % 2 ? SHAKE.milliG : -SHAKE.milliG);
      await sleep(SHAKE.swingMs);
    }
    this.#accelerate(0);
  }

  #accelerate(sideways: number): void {
    const roll = (this.values.roll * Math.PI) / 180;
    const pitch = (this.values.pitch * Math.PI) / 180;
    const level = ONE_G * Math.cos(pitch);
    this.device.setAcceleration({
      x: level * Math.sin(roll) + sideways,
      y: ONE_G * Math.sin(pitch),
      z: -level * Math.cos(roll),
    });
  }
}
