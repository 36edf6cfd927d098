import { ABILITIES, type Ability } from "../../../protocol/abilities.js";
import type { EditorState } from "../../../protocol/data.js";
import type { HostOptions } from "../options.js";
import type { PermissionGate } from "./permission-gate.js";

/** The options that an ability depends on. The rest need none. */
const NEEDS: Partial<Record<Ability, (keyof HostOptions)[]>> = {
  sendPacket: ["onPacket"],
  connect: ["device"],
  flash: ["device"],
  provideProgram: ["device"],
  boardStatus: ["device"],
  theme: ["theme"],
};

interface Parts {
  options: HostOptions;
  flasher: { canBuild: boolean };
}

/** Whether the host has the parts that an ability needs. */
export function offers({ options, flasher }: Parts, ability: Ability): boolean {
  const { device } = options;
  if (ability === "writeSerial") return Boolean(device ?? options.writeToSimulator);
  // A page offers its program once, so it may do so while the device cannot flash.
  if (ability === "provideProgram" && !device?.flash) return false;
  if ((ability === "flash" || ability === "build") && (!device?.flash || device.canFlash === false))
    return false;
  if (ability === "build") return flasher.canBuild;
  if (ability === "inspectBoard") return Boolean(device?.holdsMicroPython) && device?.canFlash !== false;
  return NEEDS[ability]?.every((option) => options[option]) ?? true;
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
