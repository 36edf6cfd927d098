import { existsSync } from "node:fs";
import { join } from "node:path";
import { watchSources } from "../author/watch-sources.js";
import { LIBRARIES_OPTION } from "../build-flags.js";
import { readArguments, UsageError } from "../command.js";
import { packageForUrl, packageInFolder } from "../dev/author-package.js";
import { demoRoutes } from "../dev/demo-routes.js";
import { firmwareRoute } from "../dev/firmware-route.js";
import { librariesRoute } from "../dev/libraries-route.js";
import { Reloader } from "../dev/reloading.js";
import { startServer, type DevServer, type Route } from "../dev/server.js";
import { AUTHOR_PATH, DEFAULT_PORT } from "../dev/settings.js";
import { errorCode } from "../errors.js";
import { editorFolder } from "../installation.js";

const PORTS_TO_TRY = 20;

/** What `makedock dev --help` prints. */
export const help = `Usage: makedock dev [DIR or URL] [--package DIR] [--libraries DIR] [--port N]

Serves the demo editor on this machine only, and prints its address.
With DIR, it builds the extension there, opens it in the editor, and reloads it when you save.
With URL, it opens an extension that another tool serves.

Options:
  --package DIR    With URL, the folder of its pxt.json. Default: this folder, if it has one.
  --libraries DIR  A folder of libraries, as for build. They serve every project in the editor.
  -p, --port N     The port; 0 takes any free one. Default: the first free one from ${DEFAULT_PORT}.`;

function portsToTry(option: string | undefined): number[] {
  if (option === undefined) return Array.from({ length: PORTS_TO_TRY }, (_, index) => DEFAULT_PORT + index);
  if (!/^\d+$/.test(option) || Number(option) > 65535) {
    throw new UsageError(`--port takes a number from 0 to 65535, not "${option}".`);
  }
  return [Number(option)];
}

async function startOnFreePort(routes: Route[], ports: number[]): Promise<DevServer> {
  for (const port of ports) {
    try {
      return await startServer(routes, port);
    } catch (error) {
      // Windows reserves ranges of ports, and refuses them so.
      if (!["EADDRINUSE", "EACCES"].includes(errorCode(error))) throw error;
    }
  }
  throw new Error(`Port ${ports[0]} is in use or reserved. Choose another with --port.`);
}

/** The editor reads a library as it starts, so it loads again when that is saved. */
async function libraryReloader(folder: string): Promise<Reloader> {
  const reloader = new Reloader("/library-events");
  let last = "";
  await watchSources(folder, async () => {
    const now = await packageInFolder(folder, "").then(JSON.stringify, ({ message }: Error) =>
      console.error(message),
    );
    if (!now || now === last) return;
    last = now;
    reloader.reload();
  });
  return reloader;
}

async function routesFor(source: string | undefined, packageOption: string | undefined): Promise<Route[]> {
  const dist = editorFolder();
  if (!source) return demoRoutes(dist);
  if (/^[a-z][a-z0-9+.-]+:/i.test(source)) {
    if (!/^https?:\/\//i.test(source) || !URL.canParse(source))
      throw new UsageError(`An extension's URL starts with http:// or https://, and "${source}" does not.`);
    if (packageOption && !existsSync(join(packageOption, "pxt.json")))
      throw new Error(`${packageOption}: there is no pxt.json in it.`);
    const folder = packageOption ?? (existsSync("pxt.json") ? "." : undefined);
    const findPackage = async (): ReturnType<typeof packageInFolder> =>
      folder ? packageInFolder(folder, source) : packageForUrl(source);
    await findPackage();
    return demoRoutes(dist, findPackage);
  }
  // Imported here, so that the demo alone starts without the bundler.
  const { authorRoutes } = await import("../dev/author-routes.js");
  const { simx } = await packageInFolder(source, "");
  const reloader = simx && (await libraryReloader(source));
  return [
    ...(reloader ? [reloader.route] : []),
    ...(await authorRoutes(source)),
    ...demoRoutes(dist, (frameOrigin) => packageInFolder(source, frameOrigin + AUTHOR_PATH), reloader),
  ];
}

/** Serves the demo editor, with the extension that is being written. */
export async function run(args: string[]): Promise<void> {
  const { values, positionals } = readArguments(args, {
    port: { type: "string", short: "p" },
    package: { type: "string" },
    libraries: LIBRARIES_OPTION,
  });
  if (positionals.length > 1) throw new UsageError("dev takes one folder or URL.");
  const ports = portsToTry(values.port);
  const { origins } = await startOnFreePort(
    [
      firmwareRoute(),
      await librariesRoute(values.libraries),
      ...(await routesFor(positionals[0], values.package)),
    ],
    ports,
  );
  console.log(`MakeDock is running at ${origins.page}/demo/`);
}
