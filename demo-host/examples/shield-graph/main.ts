// Move the pointer over the simulator to tilt it.
const AXES = [Dimension.X, Dimension.Y, Dimension.Z];
const COLOURS = [2, 7, 9];
const graph = bitmaps.create(160, 104);
const heights = [52, 52, 52];

basic.forever(() => {
  graph.scroll(-1, 0);
  screen().fill(15);
  screen().drawLine(0, 68, 159, 68, 12);
  AXES.forEach((axis, index) => {
    const milliG = input.acceleration(axis);
    const height = 52 - milliG / 24;
    graph.drawLine(158, heights[index], 159, height, COLOURS[index]);
    heights[index] = height;
    screen().print("xyz".charAt(index) + " " + milliG, 4 + 52 * index, 4, COLOURS[index]);
  });
  screen().drawTransparentBitmap(graph, 0, 16);
});
