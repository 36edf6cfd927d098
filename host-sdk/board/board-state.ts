import { Holds } from "../../protocol/support/page/holds.js";
import type { VirtualDevice } from "../virtual-device/index.js";
import { setControl, type Control } from "./controls.js";
import { DataLogs } from "./data-log.js";
import { Inputs } from "./inputs.js";
import { Loudspeaker } from "./loudspeaker.js";

/** All that the element keeps for one device: what is held, where the sliders stand, and what was logged. */
export class BoardState {
  readonly inputs: Inputs;
  readonly holds: Holds<Control>;
  readonly loudspeaker: Loudspeaker;
  readonly logs = new DataLogs();
  /** Why the data log could not be read or charted. */
  failure = "";
  readonly #stopListening: (() => void)[];

  constructor(
    readonly device: VirtualDevice,
    private readonly onChange: () => void,
  ) {
    this.inputs = new Inputs(device);
    this.loudspeaker = new Loudspeaker(device);
    this.holds = new Holds((control, isDown) => {
      setControl(device, control, isDown);
      onChange();
    }, onChange);
    this.#stopListening = [
      ...(["leds", "screen", "pins", "problem", "speed", "status", "diagram"] as const).map((name) =>
        device.on(name, onChange),
      ),
      device.on("status", ({ state }) => state === "flashing" && this.#noteFlash()),
      device.on("diagram", () => this.holds.release()),
      // MicroPython clears the log as a flash does, when it is sent a new main.py.
      device.on("stored", () => this.logs.noteFlash()),
      device.on("logged", () => void this.#readLog()),
    ];
    if ("logged" in device.shown) void this.#readLog();
  }

  get shown(): VirtualDevice["shown"] {
    return this.device.shown;
  }

  /** Whether a program has drawn on the display shield, and that is still plugged in. */
  get hasScreen(): boolean {
    return this.shown.screen !== undefined && !this.device.remarks.some(({ kind }) => kind === "shield");
  }

  dispose(): void {
    for (const stop of this.#stopListening) stop();
    this.holds.release();
    if (this.loudspeaker.isOn) this.loudspeaker.toggle();
  }

  #noteFlash(): void {
    this.failure = "";
    this.logs.noteFlash();
  }

  async #readLog(): Promise<void> {
    // It fails only when the board has been removed.
    const file = await this.device.readDataLog().catch(() => undefined);
    try {
      if (file) await this.logs.update(file);
    } catch (error) {
      this.failure = (error as Error).message;
    }
    this.onChange();
  }
}
