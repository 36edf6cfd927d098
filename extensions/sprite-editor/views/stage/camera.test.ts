import { expect, test } from "vitest";
import { Camera } from "./camera.js";

function aimedCamera() {
  const camera = Object.assign(new Camera(), { stage: { width: 184, height: 184 } });
  camera.aimAt("a", { width: 16, height: 16 }, false);
  return camera;
}

test("a pinch keeps each finger on its pixel", () => {
  const camera = aimedCamera();
  const [still, from, to] = [
    { x: 47, y: 57 },
    { x: 87, y: 57 },
    { x: 167, y: 57 },
  ];
  const pixels = [camera.pixelAt(still), camera.pixelAt(from)];
  camera.drag(from, to, still);
  expect([camera.placement.zoom, camera.pixelAt(still), camera.pixelAt(to)]).toEqual([30, ...pixels]);
});

test("the keyboard's cursor is kept on the stage, and another sprite is fitted afresh", () => {
  const camera = aimedCamera();
  const fitted = camera.placement;
  camera.zoomBy(4);
  camera.reveal({ x: 15, y: 0 });
  expect(camera.pixelAt({ x: 183, y: 0 })).toEqual({ x: 15, y: 0 });
  camera.aimAt("b", { width: 16, height: 16 }, false);
  expect(camera.placement).toEqual(fitted);
});

test("zooming in on a single pixel makes it larger", () => {
  const camera = aimedCamera();
  camera.aimAt("a", { width: 1, height: 1 }, false);
  camera.zoomBy(2);
  expect(camera.placement.zoom).toBe(320);
});
