// Flash this to the first board. Boards
// 2 and 3 run the example "Radio sender".
// Each packet is printed as JSON, and the
// chart keeps the senders apart.
radio.setGroup(7);

radio.onReceivedValue(() => {
  radio.writeReceivedPacketToSerial();
  led.toggle(2, 2);
});
