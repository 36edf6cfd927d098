// Sends this board's readings to the example
// "Radio receiver".
radio.setGroup(7);
radio.setTransmitSerialNumber(true);

basic.forever(() => {
  const tilt = input.acceleration(Dimension.X);
  radio.sendValue("tilt", tilt);
  basic.clearScreen();
  led.plot(2 + Math.round(tilt / 512), 2);
  basic.pause(200);
});
