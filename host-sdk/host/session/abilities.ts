import { ABILITIES, type Ability } from "../../../protocol/abilities.js";
import type { EditorState } from "../../../protocol/data.js";
import type { HostOptions } from "../options.js";
import type { PermissionGate } from "./permission-gate.js";

interface Parts {
  options: HostOptions;
  flasher: { canBuild: boolean };
}

/** Whether the host has the parts that an ability needs. */
export function offers({ options, flasher }: Parts, ability: Ability): boolean {
  const { device, onPacket, writeToSimulator, theme } = options;
  const microbit = device?.canFlash === false ? undefined : device;
  const needs: Partial<Record<Ability, unknown>> = {
    sendPacket: onPacket,
    connect: device,
    inspectBoard: microbit?.holdsMicroPython,
    flash: microbit?.flash,
    build: microbit?.flash && flasher.canBuild,
    // A page offers its program once, so it may do so while the device cannot flash.
    provideProgram: device?.flash,
    writeSerial: device ?? writeToSimulator,
    boardStatus: device,
    theme,
  };
  return !(ability in needs) || Boolean(needs[ability]);
}

/** The abilities that a frame may use, and those that it is denied. */
export function listAbilities(
  parts: Parts,
  permissions: PermissionGate,
): Pick<EditorState, "abilities" | "denied"> {
  const offered = (Object.keys(ABILITIES) as Ability[]).filter((ability) => offers(parts, ability));
  const denied = offered.filter((ability) => {
    const permission = ABILITIES[ability];
    return permission && permissions.get(permission) === "deny";
  });
  return { abilities: offered.filter((ability) => !denied.includes(ability)), denied };
}
