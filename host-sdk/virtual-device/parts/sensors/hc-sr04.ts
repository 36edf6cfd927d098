import type { Part, Socket } from "../part.js";

/** The datasheet asks for 10 µs. Programs rely on less being enough, as it is on real modules. */
const SHORTEST_TRIGGER_US = 1;
/** From the trigger's end, through the burst of sound, to the start of the echo pulse. */
const BURST_US = 460;
const US_PER_CM = 58;

/** An ultrasonic distance sensor, on its own or as part of a robot. It ignores a trigger while it measures. */
export function hcSr04(socket: Socket, trigger = "TRIG", echoPin = "ECHO"): Required<Pick<Part, "reset">> {
  const echo = socket.wire(echoPin);
  let isMeasuring = false;
  const reset = (): void => {
    // In this order, or an echo that shares the trigger's wire would start the next measurement.
    echo.drive(false);
    isMeasuring = false;
  };
  const echoEnds = socket.timer(reset);
  const echoStarts = socket.timer(() => {
    echoEnds.at(socket.now + US_PER_CM * socket.control("distance"));
    echo.drive(true);
  });
  socket.wire(trigger).onPulse((_start, width) => {
    if (isMeasuring || width < SHORTEST_TRIGGER_US) return;
    isMeasuring = true;
    echoStarts.at(socket.now + BURST_US);
  });
  return { reset };
}
