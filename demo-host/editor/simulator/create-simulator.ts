import { MakeCodeSimulator } from "makedock/compiler";
import { COMPILER_ASSETS } from "../app/start-compiler.js";
import { PAGE_VERSION, serviceWorkers } from "../offline/registration.js";

/**
 * The text editor's simulator. A service worker never serves a frame that has no origin, so in a copy that works
 * offline this page fetches the frame's page for it.
 */
export function createSimulator(frameBase: string): MakeCodeSimulator {
  const simulator = new MakeCodeSimulator({ assets: new URL(COMPILER_ASSETS, frameBase) });
  const { element } = simulator;
  if (!PAGE_VERSION || !serviceWorkers) return simulator;
  element.srcdoc = "";
  let loading: Promise<unknown> | undefined;
  // The empty page loads once the frame is on show, which it never is beside the Blocks editor.
  element.addEventListener("load", () => {
    loading ??= fetch(element.src)
      .then((response) => (response.ok ? response.text() : Promise.reject(new Error(response.statusText))))
      .then(
        (page) => (element.srcdoc = page),
        () => (loading = undefined),
      );
  });
  return simulator;
}
