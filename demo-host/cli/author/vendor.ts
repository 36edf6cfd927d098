// MakeDock is on no registry, so an extension keeps a copy. Only the part that builds and tests it is committed.
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative, sep } from "node:path";
import { create as createTarball } from "tar";
import { editorFolder, EDITOR_COPY, EDITOR_PARTS, packageFolder, readManifest } from "../installation.js";

/** Where a new extension keeps the part that is committed. */
export const TARBALL = "vendor/makedock.tgz";

/** Puts both parts in an extension's folder. */
export async function vendorInto(folder: string): Promise<void> {
  const staging = mkdtempSync(join(tmpdir(), "makedock-"));
  const leftOut = ["docs/images", ...EDITOR_PARTS.map((part) => `dist/${part}`)];
  const filter = (path: string): boolean =>
    !leftOut.includes(relative(packageFolder, path).replaceAll(sep, "/"));
  try {
    const names = ["LICENSE", "dist", "docs"];
    for (const name of names)
      cpSync(join(packageFolder, name), join(staging, name), { recursive: true, filter });
    // It is built already, and npm warns of a package with a `prepare` script.
    writeFileSync(
      join(staging, "package.json"),
      JSON.stringify({ ...readManifest(), scripts: undefined }, null, 2),
    );
    mkdirSync(dirname(join(folder, TARBALL)), { recursive: true });
    // A tarball, not a link: npm installs a linked package's devDependencies too.
    await createTarball(
      { file: join(folder, TARBALL), cwd: staging, prefix: "package", gzip: { level: 9 }, portable: true },
      ["package.json", ...names],
    );
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  for (const part of EDITOR_PARTS.filter((part) => existsSync(join(editorFolder(), part))))
    cpSync(join(editorFolder(), part), join(folder, EDITOR_COPY, part), { recursive: true });
}
