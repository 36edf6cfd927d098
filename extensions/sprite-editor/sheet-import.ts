import { html } from "lit";
import { showDialog } from "../ui/dialog.js";
import { readFile } from "../ui/file-input.js";
import type { Notices } from "../ui/notices.js";
import { WorkerClient } from "../ui/worker-client.js";
import type { Artwork } from "./model/jres.js";
import { isEmpty } from "./model/bitmap.js";
import type { PngApi } from "./png.worker.js";
import { SheetPreview } from "./sheet-preview.js";

/** Room for the largest picture at 16 bits a sample, not compressed. */
const LARGEST_PNG = 130 * 2 ** 20;

async function readPng(
  file: File,
  palette: readonly string[],
  signal: AbortSignal,
): Promise<ReturnType<PngApi["read"]>> {
  const bytes = await readFile(file, LARGEST_PNG);
  signal.throwIfAborted();
  const worker = new WorkerClient<PngApi>(
    new Worker(new URL("./png.worker.js", import.meta.url), { type: "module" }),
    "The PNG reader",
  );
  signal.addEventListener("abort", () => worker.stop(signal.reason));
  return worker.call((api) => api.read(bytes, palette)).finally(() => worker.stop());
}

/** Shows the preview, and gives the pictures that the user accepts. */
export async function importPng(
  file: File,
  palette: readonly string[],
  notices: Notices,
): Promise<Artwork[]> {
  const name = file.name.replace(/\.png$/i, "");
  const { picture, sheet } = await notices.during(`Reading ${file.name}`, ({ signal }) =>
    readPng(file, palette, signal),
  );
  const { width, height } = picture;
  // A strip of squares is most likely an animation.
  const slicing = { width: width % height === 0 ? height : width, height };
  const preview = Object.assign(new SheetPreview(), { picture, palette, slicing, sheet });
  const choice = await showDialog({
    heading: `Import ${name}`,
    body: html`${preview}`,
    buttons: [
      { label: "Cancel", value: "" },
      { label: "As frames", value: "frames" },
      { label: "As sprites", value: "sprites", kind: "primary" },
    ],
  });
  if (!choice) return [];
  const frames = preview.cells().map(({ image }) => image);
  if (frames.length === 0) throw new Error("It is transparent all over, or its cells are too small.");
  if (choice === "frames" || frames.length === 1) return [{ name, frames, tags: [] }];
  return frames
    .filter((frame) => !isEmpty(frame))
    .map((frame, index) => ({ name: `${name} ${index + 1}`, frames: [frame], tags: [] }));
}
