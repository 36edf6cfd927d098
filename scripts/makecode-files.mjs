import { readdirSync } from "node:fs";
import { join } from "node:path";
import { makecodePackage } from "./makecode-cache.mjs";

/** The prebuilt MakeCode files that the demo ships: where each comes from, by its name under `makecode/`. */
export function makecodeFiles() {
  const core = makecodePackage("pxt-core");
  const target = makecodePackage("pxt-microbit");
  const runtimes = readdirSync(join(target, "built/hexcache")).map((name) => `hexcache/${name}`);
  return {
    "pxtworker.js": join(core, "built/web/pxtworker.js"),
    "pxtsim.js": join(core, "built/web/pxtsim.js"),
    "LICENSE-pxt-core.txt": join(core, "LICENSE"),
    "LICENSE-pxt-microbit.txt": join(target, "LICENSE.txt"),
    ...Object.fromEntries(["sim.js", ...runtimes].map((name) => [name, join(target, "built", name)])),
  };
}
