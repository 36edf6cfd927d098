import { MakeDockError } from "../../protocol/errors.js";
import { english } from "../../protocol/support/localize/english.js";
import { Queue } from "../../protocol/support/queue.js";
import { within } from "../../protocol/support/waiting.js";

/** Tabs of different releases meet here, so its messages may only be added to. */
const CHANNEL = "makedock-board";
/** Silence means that the holder is another site's tab, or another program. */
const ANSWER_TIMEOUT = 2000;

type Answer = "released" | "flashing" | "shown";
interface Message {
  board: USBDevice["serialNumber"];
  says: "wanted" | Answer;
}

/** Whether this tab is in the background. */
export const isHidden = (): boolean => globalThis.document?.hidden === true;

/** Only pages take part: in Node an open channel would keep the process alive. */
const openChannel = (): BroadcastChannel | undefined => globalThis.document && new BroadcastChannel(CHANNEL);

/** Gives the board to a tab that asks while this one is hidden. Returns the function that ends the offer. */
export function offerToOtherTabs(
  { serialNumber: board }: USBDevice,
  holder: { isFlashing(): boolean; release(): Promise<void> },
): () => void {
  const channel = openChannel();
  const answers = new Queue();
  async function answer(): Promise<void> {
    let says: Answer = isHidden() ? "released" : "shown";
    if (holder.isFlashing()) says = "flashing";
    if (says === "released") await holder.release();
    channel?.postMessage({ board, says } satisfies Message);
  }
  const listen = ({ data }: MessageEvent<Message | undefined>): void => {
    if (data?.says === "wanted" && data.board === board) void answers.run(answer);
  };
  channel?.addEventListener("message", listen);
  return () => {
    channel?.removeEventListener("message", listen);
    void answers.drained.then(() => channel?.close());
  };
}

/**
 * Whether a hidden tab of this site held the board, and has now let go of it.
 * @throws a `MakeDockError` if that tab is flashing it.
 */
export async function askOtherTabs({ serialNumber: board }: USBDevice): Promise<boolean> {
  const channel = openChannel();
  if (!channel) return false;
  const answered = new Promise<Answer>((resolve) => {
    channel.onmessage = ({ data }: MessageEvent<Message | undefined>) => {
      if (data && data.says !== "wanted" && data.board === board) resolve(data.says);
    };
    channel.postMessage({ board, says: "wanted" } satisfies Message);
  });
  const answer = await within(ANSWER_TIMEOUT, "The other tab", answered).catch(() => undefined);
  channel.close();
  if (answer === "flashing")
    throw new MakeDockError(
      "busy",
      english("Another tab is flashing the micro:bit. Try again when it has finished."),
    );
  return answer === "released";
}
