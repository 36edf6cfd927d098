import { english, str } from "../../../protocol/support/localize/english.js";
import type { DiagramRemark, Schematic, WiredPart } from "./diagram.js";
import { ANALOG_PINS, DISPLAY_PINS, I2C_PINS, SHIELD_PINS, type EdgePin } from "./edge-pins.js";

/** The board that a diagram is wired to. */
interface BoardKind {
  version: "V1" | "V2";
  shield?: boolean;
}

/** The display shield's pins that a diagram has wires on. */
export const shieldPinsIn = ({ boardNets }: Schematic): EdgePin[] =>
  SHIELD_PINS.filter((pin) => pin in boardNets);

/** Those of `pins` that a part is wired to. */
const among = (pins: readonly EdgePin[], { wiredTo }: WiredPart): EdgePin[] =>
  pins.filter((pin) => Object.values(wiredTo).includes(pin));

/** The first thing that keeps a part from working, if anything does. */
function faultOf(part: WiredPart, { parts, boardNets, unknown }: Schematic): string | undefined {
  const { id, type, description, nets, wiredTo } = part;
  const { supply, signals } = description;
  const isLoose = (pin: string): boolean =>
    !Object.values(boardNets).includes(nets[pin]!) &&
    !parts.some((other) => other !== part && Object.values(other.nets).includes(nets[pin]!));

  const needsPower = supply && type !== "wokwi-potentiometer";
  if (needsPower) {
    const [plus, minus] = supply;
    if (isLoose(plus) || isLoose(minus) || wiredTo[plus] === "GND" || wiredTo[minus] === "3V")
      return english(str`${id} has no power. Wire its pin ${plus} to 3V, and its pin ${minus} to GND.`);
  }
  const needed = needsPower ? signals : description.pins;
  const loose = needed.find(
    (pin) => isLoose(pin) && !unknown.some((other) => other.nets.includes(nets[pin]!)),
  );
  if (loose !== undefined) return english(str`Nothing is wired to pin ${loose} of ${id}.`);
  if (type === "wokwi-led" && (wiredTo.A === "GND" || wiredTo.C === "3V"))
    return english(str`${id} is the wrong way round, so it cannot light. Swap its pins A and C.`);
  if (description.i2c && wiredTo.SCL === I2C_PINS.SDA && wiredTo.SDA === I2C_PINS.SCL)
    return english(str`SCL and SDA of ${id} are swapped. Wire SCL to P19, and SDA to P20.`);
  const signal = wiredTo[signals[0] ?? ""];
  if (description.analog && signal?.startsWith("P") && !ANALOG_PINS.includes(signal as EdgePin))
    return english(
      str`${id} is on ${signal}, which cannot measure a voltage. Use {${ANALOG_PINS}, list, or}.`,
    );
  return undefined;
}

/** What the author of a diagram should know of it, on this board. */
export function remarksOn(schematic: Schematic, { version, shield }: BoardKind): DiagramRemark[] {
  const remarks: DiagramRemark[] = [];
  const add = (kind: DiagramRemark["kind"], part: string, message: string): void =>
    void remarks.push({ kind, part, message });
  const addClash = (id: string, pins: EdgePin[]): void => {
    if (!shield || pins.length === 0) return;
    const message = english(
      str`${id} uses {${pins}, list}, which the display shield needs too, so the shield is unplugged.`,
    );
    add("shield", id, message);
  };

  for (const { id, type } of schematic.unknown)
    add("unknown", id, english(str`The virtual board has no "${type}", so it runs without ${id}.`));
  for (const part of schematic.parts) {
    const { id, type } = part;
    if (type === "wokwi-resistor") continue;
    const fault = faultOf(part, schematic);
    if (fault) add("wiring", id, fault);
    const shared = among(DISPLAY_PINS[version], part);
    if (shared.length > 0) {
      const message = english(
        str`${id} shares {${shared}, list} with the LED display. The program must turn the display off to use it.`,
      );
      add("wiring", id, message);
    }
    addClash(id, among(SHIELD_PINS, part));
  }
  // A wire or a resistor alone can take a pin too.
  if (!remarks.some(({ kind }) => kind === "shield")) addClash(schematic.boardId, shieldPinsIn(schematic));
  return remarks;
}
