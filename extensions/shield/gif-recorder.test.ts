import omggif from "omggif";
import { expect, onTestFinished, test, vi } from "vitest";
import { random } from "../../e2e/support/boards.js";
import { GifRecorder } from "./gif-recorder.js";

test("a recording is full at 16 MiB", () => {
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => now);
  onTestFinished(() => clock.mockRestore());
  const next = random(1);
  const noise = {
    pixels: Uint8Array.from({ length: 19_200 }, () => 16 * next()),
    palette: new Uint8Array(48),
    brightness: 100,
  };
  const recorder = new GifRecorder(noise);
  for (; !recorder.isFull && now < 600_000; now += 40) recorder.add(noise);
  expect(Math.round((100 * recorder.finish().length) / 2 ** 20)).toBeOneOf([1600, 1601, 1602]);
});

test("a picture that stays for longer than a GIF's frame can keeps its whole time", () => {
  const clock = vi.spyOn(performance, "now").mockReturnValue(0);
  onTestFinished(() => clock.mockRestore());
  const recorder = new GifRecorder({
    pixels: new Uint8Array(19_200),
    palette: new Uint8Array(48),
    brightness: 100,
  });
  clock.mockReturnValue(1_500_000);
  const gif = new omggif.GifReader(recorder.finish());
  expect(Array.from({ length: gif.numFrames() }, (_, index) => gif.frameInfo(index).delay)).toEqual([
    60_000, 60_000, 30_000,
  ]);
});
