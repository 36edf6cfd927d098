// Leaves out of MakeCode's start, or puts off, whatever the first blocks do not need.
import { sleep } from "../../../../protocol/support/waiting.js";
import { replace, wrap } from "../../../pxt/patch.js";
import { makecode } from "../internals.js";
import { useKeptDefinitions } from "./kept-definitions.js";

/** Long enough for the host to hear that the project is open, and to draw that. */
const TIME_TO_SHOW = 400;

let release: () => void;

/** Resolves once the project is on show. What only the simulator or a check needs waits for this. */
export const afterOpening = new Promise<void>((resolve) => (release = resolve));

const isCpp = (name: string): boolean => /\.(cpp|h)$/.test(name);

/** MakeCode reads all C++ for each check of the program. Only a hex needs that, or the declarations of a project's own C++. */
function leaveOutCpp(): void {
  const { cpp, Package } = makecode.pxt;
  wrap(cpp, "getExtensionInfo", (original, project) => {
    if (project.getFiles().some(isCpp)) return original(project);
    const restore = wrap(Package.prototype, "getFiles", (all) => all().filter((name) => !isCpp(name)));
    try {
      return original(project);
    } finally {
      restore();
    }
  });
}

/** Must come before MakeCode starts. */
export function prepareQuickStart(): void {
  leaveOutCpp();
  // MakeCode copies its target three times for each check of the program. This is most of it, and is read only here.
  Object.defineProperty(makecode.pxtTargetBundle, "apiInfo", { enumerable: false });
  // See changes.json.
  Object.assign(window, { afterOpening });
  // The network has nothing to do while MakeCode starts.
  addEventListener("DOMContentLoaded", () =>
    document.head.append(
      Object.assign(document.createElement("link"), { rel: "prefetch", href: "pxtworker.js" }),
    ),
  );
}

/** Opens the page's project. The compiler's worker starts when it is first asked, and the simulator's frame afterwards. */
export async function quickly(open: () => Promise<void>): Promise<void> {
  const restores = [
    // There is nothing yet for it to forget.
    replace(makecode.E.compiler, "newProjectAsync", async () => {}),
    wrap(makecode.pxsim.SimulatorDriver.prototype, "preload", (original, aspectRatio) => {
      void afterOpening.then(() => original(aspectRatio));
    }),
  ];
  await useKeptDefinitions(open, afterOpening).finally(() => restores.forEach((restore) => restore()));
  void sleep(TIME_TO_SHOW).then(release);
}
