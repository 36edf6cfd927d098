import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isServersOwn, SITE_FOLDERS, VERSION_META, WORKER_FILE, type Release } from "./release.js";

/** The service worker as it is built, without a list. */
export const WORKER_CODE = "demo/offline-worker.js";
const PAGE = "demo/index.html";
const META = new RegExp(`<meta name="${VERSION_META}"[^>]*>\\s*`);
/** No page loads these. Servers often refuse dot files. */
const UNUSED = /(^|\/)\.|\.(txt|map|gz|br)$/;

const digestOf = (data: string | Uint8Array): string => createHash("sha256").update(data).digest("base64");

/** The paths of all files in a folder of `top`, from `top` and with forward slashes. */
export function filesIn(top: string, folder: string): string[] {
  return readdirSync(join(top, folder), { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesIn(top, `${folder}/${entry.name}`) : `${folder}/${entry.name}`,
  );
}

/**
 * Gives the static copy in `top` a version and a service worker that lists its files.
 * @param paths - its files, if the folder also holds others.
 */
export function writeRelease(
  top: string,
  paths = SITE_FOLDERS.flatMap((folder) => (existsSync(join(top, folder)) ? filesIn(top, folder) : [])),
): void {
  const read = (path: string): Buffer => readFileSync(join(top, path));
  const listed = (path: string, data: Buffer): Release["files"][number] => ({
    path: encodeURI(path),
    bytes: data.length,
    digest: isServersOwn(path) ? undefined : digestOf(data),
  });
  const others = paths.filter((path) => ![PAGE, WORKER_CODE].includes(path) && !UNUSED.test(path)).sort();
  const files = others.map((path) => listed(path, read(path)));
  const code = read(WORKER_CODE).toString();
  const plainPage = read(PAGE).toString().replace(META, "");
  const version = createHash("sha256")
    .update(JSON.stringify([files, code, plainPage]))
    .digest("hex")
    .slice(0, 12);
  const page = plainPage.replace("<title>", `<meta name="${VERSION_META}" content="${version}" />\n    $&`);
  const release: Release = { version, files: [listed(PAGE, Buffer.from(page)), ...files] };
  writeFileSync(join(top, PAGE), page);
  writeFileSync(join(top, WORKER_FILE), `const RELEASE = ${JSON.stringify(release)};\n${code}`);
}
