import { wrap } from "../../../pxt/patch.js";
import { view } from "../internals.js";

/** MakeCode itself wants 992 pixels. layout.css makes the column narrower. */
const HAS_ROOM = matchMedia(
  "(min-width: 700px) and (min-height: 24.1rem) and (orientation: landscape), (min-width: 992px)",
);
const HIDDEN = "without-simulator";

const isHidden = (): boolean => document.documentElement.classList.contains(HIDDEN);

/** Puts the simulator beside the blocks wherever it fits, and keeps one that is hidden from running. */
export function placeSimulator(): void {
  wrap(view(), "showMiniSim", (original) => {
    // It is called at each resize, and draws the whole editor again.
    if (Boolean(view().state.showMiniSim) === HAS_ROOM.matches) original(!HAS_ROOM.matches);
  });
  wrap(view(), "runSimulator", async (original, options) => {
    if (!isHidden()) await original(options);
  });
  view().showMiniSim(!HAS_ROOM.matches);
}

/** A simulator that is hidden stops, and the blocks get its room. */
export async function showSimulator(isShown: boolean): Promise<void> {
  document.documentElement.classList.toggle(HIDDEN, !isShown);
  view().fireResize();
  if (!isShown) await view().stopSimulator();
}
