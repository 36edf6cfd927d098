// What lets a browser install the demo as an app: its manifest, and its icons.
import { encode } from "fast-png";
import { addingFiles } from "../rollup-plugins.mjs";

const PURPLE = [0x5a, 0x3f, 0xe0];
/** The letter of icon.svg, on a grid of 16. */
const STROKE = [
  [4, 12],
  [4, 4],
  [8, 9],
  [12, 4],
  [12, 12],
];

function distanceToStroke(x, y) {
  const distances = STROKE.slice(1).map(([toX, toY], index) => {
    const [fromX, fromY] = STROKE[index];
    const [dx, dy] = [toX - fromX, toY - fromY];
    const along = Math.min(1, Math.max(0, ((x - fromX) * dx + (y - fromY) * dy) / (dx * dx + dy * dy)));
    return Math.hypot(x - fromX - along * dx, y - fromY - along * dy);
  });
  return Math.min(...distances);
}

/** An icon that is `masked` fills its square and keeps its letter small, since the system cuts a shape from it. */
function drawIcon(size, masked) {
  const unit = size / (masked ? 20 : 16);
  const cover = (inside) => Math.min(1, Math.max(0, inside * unit + 0.5));
  const data = new Uint8Array(size * size * 4);
  for (let at = 0; at < size * size; at++) {
    const [x, y] = [at % size, Math.floor(at / size)].map((pixel) => (pixel + 0.5 - size / 2) / unit);
    const white = cover(1 - distanceToStroke(x + 8, y + 8));
    const square = masked ? 1 : cover(4 - Math.hypot(...[x, y].map((far) => Math.max(0, Math.abs(far) - 4))));
    data.set([...PURPLE.map((level) => level + (255 - level) * white), 255 * square], at * 4);
  }
  return encode({ width: size, height: size, data });
}

const ICONS = [
  { src: "icon-192.png", size: 192, purpose: "any" },
  { src: "icon-512.png", size: 512, purpose: "any" },
  { src: "icon-masked.png", size: 384, purpose: "maskable" },
];

/** For the head of the demo's page, which takes them out of the template once its version is settled. */
export const APP_LINKS = [
  '<template id="app-links">',
  '<link rel="manifest" href="manifest.json" crossorigin="use-credentials" />',
  '<link rel="apple-touch-icon" href="icon-masked.png" />',
  "</template>",
];

/** Every address is relative, so that the app works under any path. */
const MANIFEST = {
  name: "MakeDock",
  description: "Program a micro:bit in blocks, JavaScript or Python, and chart what it measures",
  start_url: "./",
  scope: "./",
  display: "standalone",
  background_color: "#f4f4fa",
  theme_color: "#5a3fe0",
  icons: ICONS.map(({ src, size, purpose }) => ({
    src,
    sizes: `${size}x${size}`,
    type: "image/png",
    purpose,
  })),
};

/** Adds the manifest and the icons to the demo. */
export const appManifest = () =>
  addingFiles("app-manifest", () => ({
    ...Object.fromEntries(
      ICONS.map(({ src, size, purpose }) => [src, drawIcon(size, purpose === "maskable")]),
    ),
    "manifest.json": `${JSON.stringify(MANIFEST, null, 2)}\n`,
  }));
