import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { extract } from "tar";
import { ROOT } from "./folders.mjs";

const CACHE = join(ROOT, ".cache/npm-packages");

const PINNED = {
  "pxt-core": {
    version: "13.0.1",
    sha512: "msh++EUMDaBkVAPIJvH7EwaBGNyAYiODnXg8ibJYdPIbv0VJbmnAmYaHsS8lwR5UOrgWzcVLjefqlkTrzQk16Q==",
  },
  "pxt-microbit": {
    version: "9.1.1",
    sha512: "+TsQTicpVMyR+jGC5V9BvnwpPpqDz9ZYOedOrKA9JZufXtc6E8TVITLMgqMNEJt8gS/jO5Sf9JhV6CxOFdD00g==",
  },
  "pxt-arcade": {
    version: "4.1.2",
    sha512: "Zf9BWd4LtR/GGrsnVw7MhLjio6Wo+c85aWkPzK0Hu+XKOfe12Xl/Ru73Ue4m9LPNTLm9YDNmKJcQJzkXW7v5yQ==",
  },
  "pxt-common-packages": {
    version: "14.2.0",
    sha512: "fueFMQTi+EEjr2oUPpi8vXQePL1RtDYEbCdf+pAIlmvzueVMefP1kW9/wdsEN2xUrullUOBASrS4DxHOBg757A==",
  },
};

/**
 * The folder of a pinned MakeCode package, fetched on first use. Only its prebuilt files are needed:
 * installing core and target with their dependencies would take 576 MB, their tarballs take 25 MB.
 */
export function makecodePackage(name) {
  const { version, sha512 } = PINNED[name];
  const folder = join(CACHE, `${name}-${version}`);
  if (existsSync(folder)) return folder;

  mkdirSync(CACHE, { recursive: true });
  const scratch = mkdtempSync(join(CACHE, "download-"));
  try {
    // An outer `npm pack --dry-run` would otherwise be inherited, and nothing would be saved.
    execSync(`npm pack ${name}@${version} --dry-run=false --loglevel=error`, { cwd: scratch, stdio: "pipe" });
    const file = join(scratch, `${name}-${version}.tgz`);
    if (createHash("sha512").update(readFileSync(file)).digest("base64") !== sha512) {
      throw new Error(`${name}@${version} does not match its pinned SHA-512.`);
    }
    extract({ file, cwd: scratch, sync: true, preserveOwner: false });
    // Another process may have finished the same download meanwhile.
    if (!existsSync(folder)) renameSync(join(scratch, "package"), folder);
    return folder;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
