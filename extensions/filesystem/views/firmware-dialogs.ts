import { html } from "lit";
import type { BoardFile } from "../../../host-sdk/micropython/files.js";
import { usageOf } from "../../../host-sdk/micropython/storage.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import { MakeDockError, type BoardVersion } from "../../sdk/common/shared.js";
import { askToConfirm, showDialog } from "../../sdk/lit/widgets/dialog.js";
import { pickFiles, readHexText } from "../../sdk/lit/file-input.js";
import type { Notices } from "../../sdk/lit/widgets/notices.js";
import { BOARDS, type FirmwareStore } from "../firmware-store.js";
import { readHexFile } from "../hex-worker-client.js";
import type { Firmware } from "../../../host-sdk/micropython/micropython-hex.js";
import { downloadFirmware, OFFICIAL_FIRMWARE } from "../model/official-firmware.js";

/** Offers a download for these boards, or a hex of the user's. Resolves to what was chosen, which may be nothing. */
export async function chooseFirmware(
  firmwareStore: FirmwareStore,
  notices: Notices,
  boards: BoardVersion[],
  { optional = false } = {},
): Promise<Firmware[]> {
  const versions = boards.map((board) => OFFICIAL_FIRMWARE[board].version);
  const isNeeded = boards.length === 1 && !firmwareStore.has(boards[0]!);
  const choice = await showDialog({
    heading: isNeeded ? msg(str`A micro:bit ${boards[0]} needs MicroPython`) : msg("MicroPython firmware"),
    body: html`<p ?hidden=${isNeeded}>
        ${BOARDS.map((board) => html`micro:bit ${board}: <b>${translated(firmwareStore.describe(board))}</b><br />`)}
      </p>
      <p>
        ${msg(str`MicroPython is what runs your program on the board. The official {${versions}, list} comes from GitHub, and this browser keeps it for next time. Any MicroPython hex of yours will do too.`)}
      </p>`,
    buttons: [
      { label: optional ? msg("Go on without") : msg("Cancel"), value: "" },
      { label: msg("Use a hex"), value: "pick" },
      { label: msg("Download MicroPython"), value: "download", kind: "primary" },
    ],
  });
  if (!choice) return [];
  const hexes =
    choice === "pick"
      ? await Promise.all((await pickFiles({ accept: ".hex" })).map(readHexText))
      : await notices.during(english("Downloading MicroPython"), ({ signal }) =>
          Promise.all(boards.map((board) => downloadFirmware(OFFICIAL_FIRMWARE[board], signal))),
        );
  const chosen: Firmware[] = [];
  for (const hex of hexes) {
    const { firmwares } = await readHexFile(hex);
    if (firmwares.length === 0)
      throw new MakeDockError("bad-hex", english("This MicroPython is too old to have a filesystem."));
    await firmwareStore.keep(firmwares, true);
    chosen.push(...firmwares);
  }
  return chosen;
}

/** The firmware for one board or, where the board is not known, for as many as can be had. */
export async function requireFirmware(
  firmwareStore: FirmwareStore,
  notices: Notices,
  board?: BoardVersion,
): Promise<Firmware[]> {
  await firmwareStore.ready;
  const wanted = board ? [board] : BOARDS;
  const missing = wanted.filter((one) => !firmwareStore.has(one));
  const chose =
    missing.length > 0 &&
    (await chooseFirmware(firmwareStore, notices, missing, { optional: missing.length < wanted.length }))
      .length > 0;
  const firmwares = (await Promise.all(wanted.map((one) => firmwareStore.get(one)))).flatMap(
    (firmware) => firmware ?? [],
  );
  if (firmwares.length > 0) return firmwares;
  throw new MakeDockError(
    chose ? "wrong-board" : "cancelled",
    english(str`There is no MicroPython for a {${wanted}, list, or} yet.`),
  );
}

/**
 * The firmware for a saved hex: all of it if the files fit each board, or else that of the board which they do fit, if
 * the user wants such a hex.
 */
export async function firmwareThatFits(
  files: readonly BoardFile[],
  firmwares: Firmware[],
): Promise<Firmware[]> {
  const usages = firmwares.map(({ board, capacity }) => usageOf(files, board, capacity));
  const fitting = firmwares.filter((_firmware, at) => usages[at]!.fits);
  // Where they fit none, building says by how much.
  if (fitting.length === firmwares.length || fitting.length === 0) return firmwares;
  const { board } = fitting[0]!;
  const agreed = await askToConfirm({
    heading: msg(str`The files fit only a micro:bit ${board}`),
    body: translated(usages.find(({ fits }) => !fits)!.warning),
    yes: msg(str`Save a hex for the ${board}`),
  });
  if (!agreed) throw new MakeDockError("cancelled", english("It was cancelled."));
  return fitting;
}
