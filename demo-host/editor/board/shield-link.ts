import type { ExtensionHost } from "makedock/host";
import type { VirtualDeviceEvents } from "makedock/virtual-device";
import { looseJson } from "../../../protocol/support/loose-config.js";
import type { DemoDevice } from "./demo-device.js";

/** docs/shield.md describes this channel. */
const CHANNEL = "makedock/board-shield";
const BUTTONS = ["left", "up", "down", "right", "a", "b", "menu"] as const;
const DARK = new Uint8Array(160 * 120 * 4);

/** Lets an extension show the first virtual board's shield, and press its buttons. */
export class ShieldLink {
  /** Pictures are large, so none is sent until an extension asks. */
  #isWanted = false;
  readonly #held = new Set<(typeof BUTTONS)[number]>();
  #shield?: NonNullable<DemoDevice["virtual"]>["shield"];
  readonly #stopListening: (() => void)[];

  constructor(
    private readonly device: DemoDevice,
    private readonly push: ExtensionHost["pushPacket"],
  ) {
    this.#stopListening = [
      device.on("screen", (screen) => this.#send(screen)),
      device.on("status", () => this.#refresh()),
    ];
  }

  /** False for a packet that is meant for something else. */
  receive({ channel, data }: { channel: string; data: Uint8Array }): boolean {
    if (channel !== CHANNEL) return false;
    const { type, buttonId } = looseJson(new TextDecoder().decode(data)) ?? {};
    const button = BUTTONS.find((name) => name === buttonId);
    if (type === "display-on" || type === "display-off") {
      this.#isWanted = type === "display-on";
      this.#refresh();
    } else if (button) {
      const isDown = type === "button-down";
      if (isDown) this.#held.add(button);
      else this.#held.delete(button);
      this.#shield?.setButton(button, isDown);
    }
    return true;
  }

  dispose(): void {
    for (const stop of this.#stopListening) stop();
    this.#release();
    this.#shield = undefined;
  }

  #refresh(): void {
    this.#release();
    const { first } = this.device;
    this.#shield = first?.device.version === "V2" ? first.device.shield : undefined;
    this.#send(first?.shown.screen);
  }

  #release(): void {
    for (const button of this.#held) this.#shield?.setButton(button, false);
    this.#held.clear();
  }

  #send(screen: VirtualDeviceEvents["screen"] | undefined): void {
    if (!this.#isWanted) return;
    const picture = screen ? new Uint8Array(screen.rgba.buffer) : DARK;
    this.push({ source: "board", channel: CHANNEL, data: this.#shield ? picture : new Uint8Array(0) });
  }
}
