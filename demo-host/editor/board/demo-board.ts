import "makedock/board";
import type { BoardVersion } from "makedock/host";
import { VirtualDevice, type VirtualDeviceEvents, type VirtualRadio } from "makedock/virtual-device";
import type { BoardProgram } from "./board-program.js";
import { unlessBlank } from "./parts/diagram-file.js";

/** A virtual board of the demo, and the element that shows it. */
export class DemoBoard {
  readonly device: VirtualDevice;
  /** It lives as long as the board, and so keeps the sliders and the data logs while another board is on view. */
  readonly element = document.createElement("md-board");
  /** For the board's tab, and for the shield's extension. */
  shown: Partial<Pick<VirtualDeviceEvents, "leds" | "screen" | "problem">> = {};
  /** What an added board was given to run. */
  program?: { name: string; isReady: boolean };
  /** Why that could not be put on it. */
  failure = "";
  /** It came with the open example, and runs nothing of the user's. */
  isExample = false;
  #hasStored = false;
  #diagram?: string;

  constructor(
    version: BoardVersion,
    radio: VirtualRadio,
    private readonly onChange: () => void,
  ) {
    // A shield does nothing until a program uses it, so a V2 always has one.
    const device = (this.device = new VirtualDevice({ version, radio, shield: version === "V2" }));
    this.element.device = device;
    for (const name of ["leds", "screen", "problem"] as const)
      device.on(name, (payload) => this.#show({ [name]: payload }));
    device.on("status", ({ state }) => {
      if (state === "flashing") this.#hasStored = false;
      this.#show(state === "connected" ? {} : { screen: undefined });
    });
    device.on("stored", () => (this.#hasStored = true));
  }

  /** Whether it has a log or files that exist nowhere else. */
  get holdsWork(): boolean {
    return this.#hasStored || this.element.hasUnsavedLog;
  }

  /**
   * Attaches the parts of a diagram, unless it has them. With `restarts`, its program then starts again.
   * @throws if the diagram is wrong.
   */
  wire(text: string | undefined, restarts = false): void {
    const diagram = unlessBlank(text);
    if (diagram === this.#diagram) return;
    this.device.setDiagram(diagram);
    this.#diagram = diagram;
    if (restarts && this.device.status.state === "connected") this.device.reset();
    this.onChange();
  }

  /** Builds a program and flashes it. A failure is kept in `failure`. */
  async load({ name, build, diagram }: BoardProgram, isExample = false): Promise<void> {
    const before = this.program;
    this.program = { name, isReady: false };
    this.failure = "";
    this.isExample = isExample;
    this.onChange();
    try {
      const hex = await build(this.device.version);
      this.wire(await diagram?.());
      await this.device.flash(hex);
      this.program = { name, isReady: true };
    } catch (error) {
      this.program = before;
      this.failure = `${name}: ${(error as Error).message}`;
    }
    this.onChange();
  }

  dispose(): void {
    this.element.device = undefined;
    this.device.dispose();
  }

  #show(change: DemoBoard["shown"]): void {
    this.shown = { ...this.shown, ...change };
    this.onChange();
  }
}
