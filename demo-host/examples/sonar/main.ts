// Press Flash, and move the sonar's slider under the board.
function centimetres(): number {
  // A short pulse starts a ping.
  pins.digitalWritePin(DigitalPin.P1, 1);
  control.waitMicros(10);
  pins.digitalWritePin(DigitalPin.P1, 0);
  // Sound takes 58 microseconds to go 1 cm and back.
  const echo = pins.pulseIn(DigitalPin.P2, PulseValue.High, 30000);
  return Math.round(echo / 58);
}

basic.forever(() => {
  const distance = centimetres();
  serial.writeValue("distance", distance);
  pins.digitalWritePin(DigitalPin.P0, distance < 30 ? 1 : 0);
  basic.pause(100);
});
