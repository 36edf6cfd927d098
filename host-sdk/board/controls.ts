import type { VirtualDevice } from "../virtual-device/index.js";

type ShieldButton = Parameters<VirtualDevice["shield"]["setButton"]>[0];
type Pad = Parameters<VirtualDevice["setTouch"]>[0];
type PartControl = `part:${string}`;

/** All that can be pressed or touched. The shield's buttons are in lower case. */
export type Control = "A" | "B" | Pad | ShieldButton | PartControl;

/** The control of a push button that is a part. It names the part's slot too. */
export const controlOfPart = (id: string): PartControl => `part:${id}`;

const isOfPart = (control: Control): control is PartControl => control.startsWith("part:");

/** Presses or releases one of a board's controls. */
export function setControl(device: VirtualDevice, control: Control, isDown: boolean): void {
  if (isOfPart(control)) {
    // The diagram may have changed while it was down.
    const part = device.parts.find(({ id }) => controlOfPart(id) === control);
    if (part?.type === "wokwi-pushbutton") part.set("pressed", isDown);
  } else if (control === "A" || control === "B") device.setButton(control, isDown);
  else if (control === "logo" || control === "P0" || control === "P1" || control === "P2")
    device.setTouch(control, isDown);
  else device.shield.setButton(control, isDown);
}
