import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const FIRMWARE_PACKAGE = "firmware-microbit-micropython";
const INSTALLED_FIRMWARE = `/usr/share/${FIRMWARE_PACKAGE}/firmware.hex`;
const CACHED_FIRMWARE = fileURLToPath(new URL("../.cache/firmware/firmware.hex", import.meta.url));
const isRoot = process.getuid?.() === 0;

function onPath(name) {
  const candidates = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name));
  return candidates.find(existsSync);
}

function succeeds(command, args, cwd) {
  return spawnSync(command, args, { cwd, stdio: "inherit" }).status === 0;
}

/** A new machine has no package lists, and only root can fetch them. */
function aptGet(args, cwd) {
  // The first attempt is expected to fail there, so its complaints are not shown.
  if (spawnSync("apt-get", ["-qq", ...args], { cwd, stdio: "ignore" }).status === 0) return true;
  return isRoot && succeeds("apt-get", ["-qq", "update"]) && succeeds("apt-get", ["-qq", ...args], cwd);
}

/** Without what they recommend, which for a browser includes a whole printing system. */
function installs(...packages) {
  if (!isRoot || !onPath("apt-get")) return false;
  console.log(`The tests need ${packages.join(" and ")}. Installing with apt-get, for the whole system.`);
  return aptGet(["install", "-y", "--no-install-recommends", ...packages]);
}

/** The first has no browser window to draw, so it is the quickest. Playwright's own is of that kind too. */
const CHROMIUMS = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];

/** The system's Chromium, or undefined where Playwright should use its own. */
export function findChromium() {
  return process.env.CHROME_PATH || CHROMIUMS.map(onPath).find(Boolean);
}

/** A Chromium that is a whole browser, which can install apps, if there is one. */
export function findWholeChromium() {
  return CHROMIUMS.slice(1).map(onPath).find(Boolean);
}

/** Installs a Chromium for the tests, unless there is one. */
export function ensureChromium() {
  if (findChromium() || installs(CHROMIUMS[0], "fonts-liberation")) return;
  console.log("The tests need Chromium. Downloading Playwright's own, into its cache.");
  if (!succeeds(process.execPath, ["node_modules/@playwright/test/cli.js", "install", "chromium"])) {
    throw new Error("No Chromium was found or could be installed. Install one and set CHROME_PATH to it.");
  }
}

/** The path of a Firefox, if there is one. */
export function findFirefox() {
  return process.env.FIREFOX_PATH || ["firefox-esr", "firefox"].map(onPath).find(Boolean);
}

/** Installs a Firefox for the tests, unless there is one. */
export function ensureFirefox() {
  if (findFirefox() || installs("firefox-esr")) return;
  throw new Error("No Firefox was found or could be installed. Install one and set FIREFOX_PATH to it.");
}

/** WebKitGTK's own browser, in one of Debian's folders for an architecture. */
export function findMiniBrowser() {
  if (!onPath("WebKitWebDriver") || !onPath("Xvfb")) return undefined;
  return readdirSync("/usr/lib")
    .map((folder) => `/usr/lib/${folder}/webkit2gtk-4.1/MiniBrowser`)
    .find(existsSync);
}

/** Installs WebKit's driver for the tests, unless it is there. */
export function ensureWebKit() {
  const packages = ["webkit2gtk-driver", "xvfb"];
  if (findMiniBrowser() || installs(...packages)) return;
  throw new Error(`WebKit is tested with Debian's packages ${packages.join(" and ")}. Install them first.`);
}

/** The path of Debian's MicroPython for the micro:bit V1, if it is here. */
export function findFirmware() {
  return [INSTALLED_FIRMWARE, CACHED_FIRMWARE].find(existsSync);
}

/** Unpacks the firmware from Debian's package, which needs no root. Other systems go without. */
export function ensureFirmware() {
  if (findFirmware() || !onPath("apt-get")) return;
  console.log(`Downloading ${FIRMWARE_PACKAGE} with apt-get, into .cache/. It is not installed.`);
  const scratch = mkdtempSync(join(tmpdir(), "makedock-firmware-"));
  // apt downloads as a user of its own, and warns where that user cannot write.
  if (isRoot) spawnSync("chown", ["_apt", scratch]);
  if (aptGet(["download", FIRMWARE_PACKAGE], scratch)) {
    const [archive] = readdirSync(scratch);
    if (succeeds("dpkg-deb", ["-x", archive, "."], scratch)) {
      mkdirSync(dirname(CACHED_FIRMWARE), { recursive: true });
      copyFileSync(join(scratch, INSTALLED_FIRMWARE), CACHED_FIRMWARE);
    }
  }
  rmSync(scratch, { recursive: true, force: true });
}

/** A Python that has Unicorn, against which the virtual board's processor is tested, if there is one. */
export function findUnicorn() {
  const hasUnicorn = (python) => spawnSync(python, ["-c", "import unicorn"]).status === 0;
  return ["/usr/bin/python3", "python3"].find(hasUnicorn);
}

/** Other systems, and users other than root, go without. */
export function ensureUnicorn() {
  if (isRoot && !findUnicorn()) installs("python3-unicorn");
}
