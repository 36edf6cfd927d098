import type { RequestBody } from "../../protocol/actions.js";
import type { FlashResult } from "../../protocol/data.js";
import { MakeDockError, toMakeDockError } from "../../protocol/errors.js";
import type { Builder, Device, ProjectFiles } from "./interfaces.js";
import type { PendingRequest } from "./pending-request.js";

interface FlashTools {
  device: Device;
  builder?: Builder;
  files(): Promise<ProjectFiles>;
}

/** Connects before it builds: the browser's chooser needs a recent click, and the builder needs the board's version. */
export async function flash(
  body: RequestBody<"extflash">,
  { device, builder, files }: FlashTools,
  request: PendingRequest,
): Promise<FlashResult> {
  const { signal, onProgress } = request;
  if (device.status.state === "disconnected") {
    onProgress({ stage: "connecting" });
    await request.unlessCancelled(device.connect({ signal })).catch((error: unknown) => {
      // Without WebUSB a device may still save the hex.
      if (toMakeDockError(error).code !== "unsupported") throw error;
    });
  }
  const { version } = device.status;
  if (body?.board && version && version !== body.board) {
    throw new MakeDockError(
      "wrong-board",
      `This program needs a micro:bit ${body.board}, and the connected board is a ${version}.`,
    );
  }

  let hex = body?.hex;
  if (hex === undefined && builder) {
    onProgress({ stage: "building" });
    hex = await request.unlessCancelled(
      builder.build(await files(), { board: version ?? body?.board, signal, onProgress }),
    );
  }
  signal.throwIfAborted();
  // Not raced with the signal: only the device knows when the board is free again.
  return device.flash(hex ?? "", { signal, onProgress });
}
