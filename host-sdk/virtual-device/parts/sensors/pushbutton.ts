import type { Part, Socket } from "../part.js";

/** Microseconds from each movement of bouncing contacts to the next. An even number, so that they end as they began. */
const BOUNCES = [210, 160, 150, 110, 100, 80, 70, 50, 40, 30];

/** A button that joins its two contacts. They bounce for a millisecond, unless `bounce` is "0". */
export function pushbutton(socket: Socket): Part {
  const contacts = socket.resistance("1.l", "2.l", Infinity);
  const bounces = ["0", "false"].includes(socket.attrs.bounce!) ? [] : BOUNCES;
  const nextMovement = socket.timer(move);
  let movements = 0;

  function move(): void {
    const isClosed = (socket.control("pressed") === 1) === (movements % 2 === 0);
    nextMovement.at(socket.now + (bounces[movements++] ?? Infinity));
    contacts.set(isClosed ? 0 : Infinity);
  }

  return {
    controlChanged() {
      movements = 0;
      move();
    },
  };
}
