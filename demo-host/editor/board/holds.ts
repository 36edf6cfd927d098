import type { VirtualDevice } from "makedock/virtual-device";

type ShieldButton = Parameters<VirtualDevice["shield"]["setButton"]>[0];
type Pad = Parameters<VirtualDevice["setTouch"]>[0];

/** All that can be pressed or touched. The shield's buttons are in lower case. */
export type Control = "A" | "B" | Pad | ShieldButton;
type Holder = "pointer" | "key" | "latch";

/** Which of a board's controls are down. One stays down until everything that holds it has let go. */
export class Holds {
  /** The next press latches its control, as Shift does. */
  latchesNext = false;
  readonly #holders = new Map<Control, Set<Holder>>();

  constructor(
    private readonly device: VirtualDevice,
    private readonly onChange: () => void,
  ) {}

  isDown(control: Control): boolean {
    return this.#holders.has(control);
  }

  toggleLatching(): void {
    this.latchesNext = !this.latchesNext;
    this.onChange();
  }

  /** A press of a latched control takes the latch off. */
  press(control: Control, holder: Holder, latches = false): void {
    const holders = this.#holders.get(control) ?? new Set();
    if (holders.size === 0) this.#send(control, true);
    this.#holders.set(control, holders.add(holder));
    if (!holders.delete("latch") && (latches || this.latchesNext)) holders.add("latch");
    this.latchesNext = false;
    this.onChange();
  }

  release(control: Control, holder: Holder): void {
    const holders = this.#holders.get(control);
    if (!holders?.delete(holder) || holders.size > 0) return;
    this.#holders.delete(control);
    this.#send(control, false);
    this.onChange();
  }

  #send(control: Control, isDown: boolean): void {
    const { device } = this;
    if (control === "A" || control === "B") device.setButton(control, isDown);
    else if (control === "logo" || control === "P0" || control === "P1" || control === "P2")
      device.setTouch(control, isDown);
    else device.shield.setButton(control, isDown);
  }
}
