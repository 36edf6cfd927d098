import type { BoardProblem } from "./board/problems.js";
import type { VirtualShield } from "./board/shield.js";
import type { PartState } from "./parts/part-state.js";
import type { PinOutputs } from "./virtual-inputs.js";

/** What a virtual board tells its listeners. */
export interface BoardEvents {
  /** 25 brightnesses from 0 to 1 as the eye sees them, row by row. */
  leds: readonly number[];
  /** What the program prints, in pieces of any length. */
  serial: string;
  /** The display shield's picture. */
  screen: VirtualShield["screen"];
  /** The speaker, at 44,100 samples a second from -1 to 1. Silence is not sent. */
  sound: Float32Array;
  /** The mean level of each pin that is an output, from 0 to 1023. */
  pins: PinOutputs;
  /** A panic or a crash, and `undefined` once a reset has ended it. */
  problem: BoardProblem | undefined;
  /** Less than 1 while the computer cannot keep up, and 1 again after that. */
  speed: number;
  /** The data log has changed. */
  logged: undefined;
  /** What a part shows or does has changed. */
  part: { id: string; state: PartState };
  /** `setDiagram` has changed the parts. */
  diagram: undefined;
}

/** For each event, the function that adds a listener and returns the function that removes it. */
export type EventSources = {
  [Name in keyof BoardEvents]: (listener: (payload: BoardEvents[Name]) => void) => () => void;
};
