import { english, str } from "../../../protocol/support/localize/english.js";
import { anySignal } from "../../../protocol/support/waiting.js";
import { MakeDockError, toHex, type BoardVersion } from "../../sdk/common/shared.js";

const FOLDER =
  "https://raw.githubusercontent.com/microbit-foundation/python-editor-v3/7232c4a2be20a755571d4f5327ef03d9c29841dc/src/micropython/";
const DOWNLOAD_TIMEOUT = 120_000;

/** Where an official firmware is, and the hash that it must have. */
export interface Download {
  version: string;
  url: string;
  sha256: string;
}

/** The Micro:bit Educational Foundation's builds (MIT). */
export const OFFICIAL_FIRMWARE: Record<BoardVersion, Download> = {
  V1: {
    version: "1.1.1",
    url: `${FOLDER}microbit-micropython-v1.hex`,
    sha256: "d3686e669677d456ece9d206a44b8acbe73ddf73e1a3211ff89b93972b953152",
  },
  V2: {
    version: "2.1.2",
    url: `${FOLDER}main/microbit-micropython-v2.hex`,
    sha256: "66fae07b71777e9e3a6b5122a27930b24cc0be5002ab9a67e92494c54a1645ef",
  },
};

/** Call it only once the user has agreed. */
export async function downloadFirmware(
  { version, url, sha256 }: Download,
  cancel?: AbortSignal,
): Promise<string> {
  const refuse = (cause: string): never => {
    throw new MakeDockError(
      "failed",
      english(
        str`MicroPython ${version} could not be downloaded: ${cause}. Any MicroPython hex will do instead.`,
      ),
    );
  };
  const unreachable = (): never => refuse(english(str`${new URL(url).host} cannot be reached`));
  const response = await fetch(url, {
    credentials: "omit",
    signal: anySignal(AbortSignal.timeout(DOWNLOAD_TIMEOUT), cancel),
  }).catch(unreachable);
  if (!response.ok) refuse(english(str`the server answered ${response.status}`));
  const bytes = await response.arrayBuffer().catch(unreachable);
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  if (toHex(digest) !== sha256) refuse(english("its SHA-256 is not the expected one"));
  return new TextDecoder().decode(bytes);
}
