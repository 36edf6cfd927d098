import type { BoardVersion } from "makedock/host";
import { VirtualDevice, type VirtualDeviceEvents, type VirtualRadio } from "makedock/virtual-device";
import { Holds } from "../../../protocol/support/holds.js";
import type { BoardProgram } from "./board-program.js";
import { setControl, type Control } from "./controls.js";
import { DataLogs } from "./data-log.js";
import { Inputs } from "./inputs.js";

type Shown = Partial<Pick<VirtualDeviceEvents, "leds" | "screen" | "pins" | "problem" | "speed">>;

/** A virtual board of the demo, with all that its panel shows. */
export class DemoBoard {
  readonly device: VirtualDevice;
  readonly inputs: Inputs;
  readonly holds: Holds<Control>;
  readonly logs = new DataLogs();
  shown: Shown = {};
  /** What an added board was given to run. */
  program?: { name: string; isReady: boolean };
  /** Why that could not be put on it. */
  failure = "";
  /** It came with the open example, and runs nothing of the user's. */
  isExample = false;
  #hasStored = false;

  constructor(
    version: BoardVersion,
    radio: VirtualRadio,
    private readonly onChange: () => void,
  ) {
    // A shield does nothing until a program uses it, so a V2 always has one.
    const device = (this.device = new VirtualDevice({ version, radio, shield: version === "V2" }));
    this.inputs = new Inputs(device);
    this.holds = new Holds((control, isDown) => {
      setControl(device, control, isDown);
      onChange();
    }, onChange);
    for (const name of ["leds", "screen", "pins", "problem", "speed"] as const)
      device.on(name, (payload) => this.#show({ [name]: payload }));
    device.on("status", ({ state }) => {
      if (state === "flashing") {
        this.logs.noteFlash();
        this.#hasStored = false;
      }
      this.#show(state === "connected" ? {} : { screen: undefined });
    });
    device.on("logged", () => void this.#readLog());
    device.on("stored", () => (this.#hasStored = true));
  }

  /** Whether it has a log or files that exist nowhere else. */
  get holdsWork(): boolean {
    return this.#hasStored || this.logs.hasUnsaved;
  }

  /** Makes the next press latch its control, or stops that. */
  toggleLatching(): void {
    this.holds.latchesNext = !this.holds.latchesNext;
    this.onChange();
  }

  /** Builds a program and flashes it. A failure is kept in `failure`. */
  async load({ name, build }: BoardProgram, isExample = false): Promise<void> {
    const before = this.program;
    this.program = { name, isReady: false };
    this.failure = "";
    this.isExample = isExample;
    this.onChange();
    try {
      await this.device.flash(await build(this.device.version));
      this.program = { name, isReady: true };
    } catch (error) {
      this.program = before;
      this.failure = `${name}: ${(error as Error).message}`;
    }
    this.onChange();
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

  #show(change: Shown): void {
    this.shown = { ...this.shown, ...change };
    this.onChange();
  }
}
