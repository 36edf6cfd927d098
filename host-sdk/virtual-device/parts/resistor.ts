import type { Part, Socket } from "./part.js";

/** A resistor. */
export function resistor(socket: Socket): Part {
  socket.resistance("1", "2", Number(socket.attrs.value));
  return {};
}
