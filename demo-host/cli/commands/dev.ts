import { join } from "node:path";
import { parseArgs } from "node:util";
import { UsageError } from "../command.js";
import { demoRoutes } from "../dev/demo-routes.js";
import { extraRoutes } from "../dev/extra-routes.js";
import { startServer, type DevServer, type Route } from "../dev/server.js";
import { errorCode } from "../errors.js";
import { packageFolder } from "../installation.js";

const DEFAULT_PORT = 3240;
const PORTS_TO_TRY = 20;

export const help = `Usage: makedock dev [--port N]

Serves the demo editor on this machine only, and prints its address.

Options:
  -p, --port N  The port; 0 takes any free one. Default: the first free one from ${DEFAULT_PORT}.`;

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
      if (errorCode(error) !== "EADDRINUSE") throw error;
    }
  }
  throw new Error(`Port ${ports[0]} is in use. Choose another with --port.`);
}

export async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: { port: { type: "string", short: "p" } } });
  const routes = [...extraRoutes, ...demoRoutes(join(packageFolder, "dist"))];
  const { origins } = await startOnFreePort(routes, portsToTry(values.port));
  console.log(`MakeDock is running at ${origins.page}/demo/`);
}
