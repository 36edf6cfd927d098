// Serves the demo, and rebuilds the named targets of rollup.config.mjs on each save, unminified and with source maps.
import { spawn } from "node:child_process";
import { watch } from "rollup";

process.env.MAKEDOCK_DEBUG = "1";
const { targets } = await import("../rollup.config.mjs");

const names = process.argv.length > 2 ? process.argv.slice(2) : ["demo"];
const unknown = names.find((name) => !Object.hasOwn(targets, name));
if (unknown) {
  console.error(`There is no target "${unknown}". Choose from: ${Object.keys(targets).join(", ")}.`);
  process.exit(1);
}

function serve() {
  const server = spawn(process.execPath, ["dist/cli/makedock.js", "dev"], { stdio: "inherit" });
  server.on("exit", (status) => process.exit(status ?? 0));
  process.on("SIGTERM", () => server.kill());
}

// One watcher for each, so that a target with an error does not hold up the others.
const unbuilt = new Set(names);
for (const name of names) {
  watch(targets[name]).on("event", async ({ code, duration, error, result }) => {
    if (code === "BUNDLE_END") console.error(`Built ${name} in ${(duration / 1000).toFixed(1)} s`);
    if (code === "ERROR") console.error(`${name}: ${error.message}`);
    if (code === "END" && unbuilt.delete(name) && unbuilt.size === 0) serve();
    await result?.close();
  });
}
