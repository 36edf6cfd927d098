// A file that is dropped on a frame never reaches the page around it, so our own frames pass a hex on. They pass nothing
// else: a hex only becomes a new project, whereas a library would join the user's other projects.
import { within } from "../waiting.js";

const MESSAGE = "makedock/dropped-hex";
const PATIENCE = 3_000;

const isHex = (file: unknown): file is File => file instanceof File && /\.hex$/i.test(file.name);

/** Resolves to whether the drop was one hex, and the page around this frame has taken it. */
export async function passHexOn([file, ...more]: File[]): Promise<boolean> {
  if (!isHex(file) || more.length > 0) return false;
  const { port1, port2 } = new MessageChannel();
  const taken = new Promise<boolean>((resolve) => (port1.onmessage = () => resolve(true)));
  parent.postMessage({ type: MESSAGE, file }, "*", [port2]);
  return within(PATIENCE, "The editor", taken)
    .catch(() => false)
    .finally(() => port1.close());
}

/** Hears the hexes that these frames pass on. Returns the function that stops it. */
export function takePassedHexes(frames: () => HTMLIFrameElement[], onHex: (file: File) => void): () => void {
  const listener = ({
    source,
    data,
    ports,
  }: MessageEvent<{ type?: unknown; file?: unknown } | null>): void => {
    if (data?.type !== MESSAGE || !isHex(data.file)) return;
    if (!source || !frames().some(({ contentWindow }) => contentWindow === source)) return;
    ports[0]?.postMessage(true);
    onHex(data.file);
  };
  addEventListener("message", listener, true);
  return () => removeEventListener("message", listener, true);
}
