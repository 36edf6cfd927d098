// MakeCode compiles a project that has a library or a file of its own before it shows a block, which takes a slow computer
// longer than all the rest of its start. So the compiler's answer is kept, under a digest of everything that it read.
import { within } from "../../../../protocol/support/waiting.js";
import { wrap } from "../../../pxt/patch.js";
import { CONFIG, MAIN_FILES, MAIN_TS } from "../../files.js";
import { makecode, type Package, type Symbols } from "../internals.js";

const CACHE = "makedock-block-definitions";
/** Each takes about two megabytes. */
const MOST_KEPT = 8;
/** A browser's storage can hang, and the compiler is always there. */
const READ_TIMEOUT = 3000;

/** Whether a package's file can add a block, or change one. */
export const definesBlocks = (name: string): boolean => /\.(ts|py|jres)$/i.test(name);

/**
 * What the blocks are defined from. Undefined if MakeCode has them all ready-made, or if `main.ts`, which changes with
 * each edit, may have a part in them.
 */
function sources(): string | undefined {
  const { bundleddirs, versions } = makecode.pxt.appTarget;
  const packages = makecode.E.pkg.mainPkg.sortedDeps();
  const own = packages.pop()!;
  const codeOf = (one: Package, except: string[] = []): unknown[] =>
    one
      .getFiles()
      .flatMap((name) => (definesBlocks(name) && !except.includes(name) ? [name, one.readFile(name)] : []));
  const ownCode = codeOf(own, MAIN_FILES);
  const isReadyMade = ({ id }: Package): boolean => bundleddirs.some((folder) => folder.endsWith(`/${id}`));
  if (ownCode.length === 0 && packages.every(isReadyMade)) return undefined;
  if (/\/\/%|\bnamespace\b/.test(own.readFile(MAIN_TS) ?? "")) return undefined;
  return JSON.stringify([
    versions,
    packages.map((one) => [one.id, one.readFile(CONFIG), codeOf(one)]),
    ownCode,
  ]);
}

async function keyOf(text: string): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text)));
  return `definitions?${digest.join("-")}`;
}

async function recall(text: string): Promise<Symbols | undefined> {
  const response = await caches.match(await keyOf(text), { cacheName: CACHE });
  return response?.json() as Promise<Symbols> | undefined;
}

async function keep(): Promise<void> {
  const { compiler } = makecode.E;
  const text = sources();
  if (!text) return;
  const [key, cache] = await Promise.all([keyOf(text), caches.open(CACHE)]);
  if ((await cache.match(key)) || !(await compiler.typecheckAsync())) return;
  const symbols = await compiler.workerOpAsync("apiInfo", {});
  if (text !== sources()) return;
  const others = Object.entries(symbols.byQName).filter(([, { fileName }]) => fileName !== MAIN_TS);
  await cache.put(key, new Response(JSON.stringify({ ...symbols, byQName: Object.fromEntries(others) })));
  for (const old of (await cache.keys()).slice(0, -MOST_KEPT)) await cache.delete(old);
}

/** Keeps the definitions of the project as it is now. A page may have no storage, and then opens as slowly as before. */
export function keepDefinitions(): void {
  keep().catch(() => undefined);
}

/** Has `open` take the blocks' definitions from an earlier opening. If there are none, they are kept after `later`. */
export async function useKeptDefinitions(open: () => Promise<void>, later: Promise<void>): Promise<void> {
  const { compiler, pkg } = makecode.E;
  const restore = wrap(compiler, "getBlocksAsync", async (original) => {
    const text = sources();
    const kept = text && (await within(READ_TIMEOUT, "The cache", recall(text)).catch(() => undefined));
    if (!kept) {
      void later.then(keepDefinitions);
      return original();
    }
    const symbols = await makecode.pxtc.localizeApisAsync(kept, pkg.mainPkg);
    return makecode.pxtc.getBlocksInfo(symbols, pkg.mainPkg.resolveBannedCategories());
  });
  await open().finally(restore);
}
