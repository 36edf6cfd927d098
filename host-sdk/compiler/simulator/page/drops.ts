// Runs in a simulator's frame, where the browser would otherwise download a dropped file, or open it in a new tab.
import { passHexOn } from "../../../../protocol/support/page/dropped-hex.js";

const ADVICE_SHOWN = 5_000;

function advise(): void {
  const advice = Object.assign(document.createElement("p"), {
    role: "alert",
    textContent: "The simulator cannot open this. Drop it beside the simulator.",
  });
  advice.style.cssText =
    "position: fixed; inset: auto 8px 0; padding: 8px; border-radius: 8px; background: #222; color: #fff; font: 14px system-ui";
  document.body.append(advice);
  setTimeout(() => advice.remove(), ADVICE_SHOWN);
}

addEventListener(
  "dragover",
  (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault(),
);
addEventListener("drop", async (event) => {
  event.preventDefault();
  if (!(await passHexOn([...(event.dataTransfer?.files ?? [])]))) advise();
});
