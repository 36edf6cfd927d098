// Lines such as "name:value" are charted.
// Names with the same prefix share a chart.
let angle = 0;

basic.forever(() => {
  angle += 0.1;
  serial.writeValue("wave.sin", Math.round(100 * Math.sin(angle)));
  serial.writeValue("wave.cos", Math.round(60 * Math.cos(2 * angle)));
  serial.writeValue("tilt", input.acceleration(Dimension.X));
  basic.pause(50);
});

input.onButtonPressed(Button.A, () => {
  basic.showIcon(IconNames.Happy);
});

basic.showIcon(IconNames.Heart);
