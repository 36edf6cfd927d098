// The program that `npm start` opens. It is not part of the library that users get.
let level = 30;
lamp.setBrightness(level);

lamp.onSwitch(() => {
  level = level < 100 ? 100 : 0;
  lamp.setBrightness(level);
  serial.writeValue("lamp", level);
});
