import { TAKE_OVER, VERSION_META, WORKER_FILE } from "../../offline/release.js";
import { readDevSettings } from "../../cli/dev/settings.js";

const HAS_RELOADED = "reloaded-for-offline";

/** The top of the static copy, which holds the demo's folder. */
export const TOP = new URL("..", location.href).href;

/** Undefined where no copy is kept: under `makedock dev`, an author must get each file afresh. */
export const PAGE_VERSION = readDevSettings()
  ? undefined
  : document.querySelector<HTMLMetaElement>(`meta[name="${VERSION_META}"]`)?.content;

/** Missing from pages on plain HTTP, and from some private windows. */
export const serviceWorkers = navigator.serviceWorker as ServiceWorkerContainer | undefined;

/** Whether the page's files come from its own service worker. One of a wider scope may be someone else's. */
export const isServedFromCopy = (): boolean => serviceWorkers?.controller?.scriptURL === TOP + WORKER_FILE;

/** Whether a waiting version takes over. It does not while the demo is open in another tab. */
function takesOver(waiting: ServiceWorker): Promise<boolean> {
  const { port1, port2 } = new MessageChannel();
  waiting.postMessage(TAKE_OVER, [port2]);
  return new Promise((resolve) => {
    port1.onmessage = ({ data }) => resolve(data === true);
    // A still newer version has taken its place.
    waiting.onstatechange = () => waiting.state === "redundant" && resolve(false);
  });
}

function reload(): Promise<never> {
  location.reload();
  return new Promise(() => {});
}

/** Gives the function that brings the icon back. A page with none at all has the browser ask for favicon.ico. */
function hideIcon(): () => void {
  const icon = document.querySelector<HTMLLinkElement>("link[rel=icon]")!;
  const address = icon.getAttribute("href")!;
  icon.href = "data:,";
  return () => (icon.href = address);
}

/**
 * Resolves once the page may start. Versions change only here, while there is no work to lose: the page then loads
 * again, and this never resolves.
 */
export async function settleVersion(): Promise<void> {
  // In Chromium, a request that comes as the old service worker stops starts it again, and the new one has to wait for
  // it. So until then the browser is shown no icon and no manifest, which it would fetch when it pleases.
  const showIcon = isServedFromCopy() ? hideIcon() : undefined;
  if (PAGE_VERSION && serviceWorkers) await changeIfDue(serviceWorkers);
  showIcon?.();
  document.head.append(document.querySelector<HTMLTemplateElement>("#app-links")!.content);
}

async function changeIfDue(container: ServiceWorkerContainer): Promise<void> {
  const changed = new Promise((resolve) => container.addEventListener("controllerchange", resolve));
  const registration = await container.getRegistration().catch(() => undefined);
  if (registration?.scope !== TOP || !registration.active) return;
  if (!isServedFromCopy()) {
    // A reload with Shift takes this page from the server, but its frames would come from the copy.
    if (sessionStorage.getItem(HAS_RELOADED)) return;
    sessionStorage.setItem(HAS_RELOADED, "yes");
    return reload();
  }
  sessionStorage.removeItem(HAS_RELOADED);
  if (registration.waiting && (await takesOver(registration.waiting))) await changed.then(reload);
}
