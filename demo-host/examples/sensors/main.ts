// Lines such as "name:value" are charted.
// Names with one prefix share a chart.
let angle = 0;

basic.forever(() => {
  angle += 0.1;
  const sin = Math.round(100 * Math.sin(angle));
  const cos = Math.round(60 * Math.cos(angle));
  const tilt = input.acceleration(Dimension.X);
  serial.writeValue("wave.sin", sin);
  serial.writeValue("wave.cos", cos);
  serial.writeValue("tilt", tilt);
  basic.pause(50);
});

basic.showIcon(IconNames.Heart);

input.onButtonPressed(Button.A, () => {
  basic.showIcon(IconNames.Happy);
});
