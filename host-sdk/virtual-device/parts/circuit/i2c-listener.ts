import type { I2cDevice } from "../../chip/world.js";
import type { Wire } from "../part.js";

const ACKNOWLEDGE_BIT = 9;

/** A device's side of I²C, edge by edge, for programs that work the two pins themselves. */
export function listenToI2c(clock: Wire, data: Wire, address: number, device: I2cDevice): void {
  let phase: "idle" | "address" | "writing" | "reading" = "idle";
  let isChosen = false;
  /** The clock pulses of this byte so far. */
  let bits = 0;
  let byte = 0;
  let isAcknowledged = false;
  const send = (high: boolean): void => data.drive(high ? undefined : false);

  /** After the eighth bit, whoever received it answers. */
  function answer(): void {
    if (phase === "writing") device.write(byte);
    else if (phase === "address" && byte >> 1 !== address) phase = "idle";
    else if (phase === "address") {
      isChosen = true;
      device.start((byte & 1) === 1);
    }
    send(phase === "reading" || phase === "idle");
  }

  function nextByte(): void {
    bits = 0;
    if (phase === "address") phase = byte & 1 ? "reading" : "writing";
    else if (phase === "reading" && !isAcknowledged) phase = "idle";
    byte = phase === "reading" ? device.read() : 0;
  }

  data.onEdge((isHigh) => {
    if (!clock.isHigh) return;
    if (isChosen) device.end();
    isChosen = false;
    phase = isHigh ? "idle" : "address";
    bits = byte = 0;
  });

  clock.onEdge((isHigh) => {
    if (phase === "idle") return;
    if (isHigh) {
      if (++bits === ACKNOWLEDGE_BIT) isAcknowledged = !data.isHigh;
      else if (phase !== "reading") byte = (byte << 1) | Number(data.isHigh);
      return;
    }
    if (bits === 8) return answer();
    if (bits === ACKNOWLEDGE_BIT) nextByte();
    send(phase !== "reading" || (byte & (0x80 >> bits)) !== 0);
  });
}
