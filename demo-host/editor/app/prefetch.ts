// Has the network fetch the first editor while the processor is busy with this page's own start.
import { isServedFromCopy, PAGE_VERSION } from "../offline/registration.js";

/** What each editor needs before it can be used, in the order in which it asks. */
const BLOCKS = ["semantic.css", "pxtapp.js", "target.js", "bridge.js", "main.js"].map(
  (name) => `../makecode/${name}`,
);
const TEXT = ["makecode/simulator.html", "first-program.json", "../extensions/chart/main.js"];

function firstFiles(): string[] {
  if (!PAGE_VERSION || isServedFromCopy()) return [];
  const wanted = new URLSearchParams(location.search).get("new");
  if (wanted) return wanted.toLowerCase() === "blocks" ? BLOCKS : [];
  // An address that names no project is most likely a first visit, which opens the first example.
  return location.hash ? [] : TEXT;
}

for (const href of firstFiles())
  document.head.append(Object.assign(document.createElement("link"), { rel: "prefetch", href }));
