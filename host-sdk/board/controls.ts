import type { VirtualDevice } from "../virtual-device/index.js";

type ShieldButton = Parameters<VirtualDevice["shield"]["setButton"]>[0];
type Pad = Parameters<VirtualDevice["setTouch"]>[0];

/** All that can be pressed or touched. The shield's buttons are in lower case. */
export type Control = "A" | "B" | Pad | ShieldButton;

/** Presses or releases one of a board's controls. */
export function setControl(device: VirtualDevice, control: Control, isDown: boolean): void {
  if (control === "A" || control === "B") device.setButton(control, isDown);
  else if (control === "logo" || control === "P0" || control === "P1" || control === "P2")
    device.setTouch(control, isDown);
  else device.shield.setButton(control, isDown);
}
