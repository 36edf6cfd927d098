const WORKER = new URL("../service-worker.js", location.href).href;

/**
 * A service worker never serves a frame that has no origin, so in the demo's offline copy the simulator's frame is
 * given its whole page as text. Elsewhere it is left alone, since an embedder's own policy may refuse inline scripts.
 */
export function loadFromOfflineCopy(frame: HTMLIFrameElement): void {
  if ((navigator.serviceWorker as ServiceWorkerContainer | undefined)?.controller?.scriptURL !== WORKER)
    return;
  // The page would otherwise read this from its address.
  frame.name = frame.id;
  frame.srcdoc = "";
  fetch("whole-simulator.html")
    .then((response) => response.text())
    .then(
      (page) => (frame.srcdoc = page),
      () => frame.removeAttribute("srcdoc"),
    );
}
