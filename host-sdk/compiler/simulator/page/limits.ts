// Runs in a simulator's frame. A computer is thousands of times faster and larger than a board, so a program that is
// harmless there could flood the page around this frame, or use up the memory that some browsers share between them.
import { english } from "../../../../protocol/support/localize/english.js";
import { replace, wrap } from "../../../pxt/patch.js";
import { PacedOutput, type Piece } from "./paced-output.js";

interface Message {
  type?: string;
  state?: string;
  command?: string;
  data?: { length?: number };
}

declare const pxsim: {
  runtime?: { id: string };
  Runtime: { postMessage(message: Message): void };
  BaseBoard: { prototype: { writeSerial(text: string): void } };
  RefCollection: { prototype: { push(this: { data: unknown[] }, item: unknown): void } };
};

const SENDS_EVERY_MS = 50;
/** So that a program sends about a thousand packets a second at most. */
const CHARACTERS_PER_MESSAGE = 12;
/** Thirty times what a V2 has room for. */
const MOST_ITEMS = 1_000_000;

const output = new PacedOutput();
let timer: ReturnType<typeof setTimeout> | undefined;

function send(data: Piece[]): void {
  if (data.length > 0)
    parent.postMessage({ type: "bulkserial", data, id: pxsim.runtime?.id, sim: true }, "*");
}

function sendSoon(): void {
  timer ??= setTimeout(() => {
    timer = undefined;
    send(output.take());
    if (!output.isEmpty) sendSoon();
  }, SENDS_EVERY_MS);
}

replace(pxsim.BaseBoard.prototype, "writeSerial", (text) => {
  output.write(String(text));
  sendSoon();
});

wrap(pxsim.Runtime, "postMessage", (original, message) => {
  // So all that a run has printed arrives before the news of its end.
  if (message.state === "killed" || message.command === "restart") send(output.end());
  // The data logger's rows come this way.
  else output.charge((message.type === "serial" && message.data?.length) || CHARACTERS_PER_MESSAGE);
  original(message);
});

replace(pxsim.RefCollection.prototype, "push", function (item) {
  if (this.data.push(item) > MOST_ITEMS)
    throw new Error(english("The program has run out of memory: an array has grown to a million items."));
});

// The program's loops ask for this: see changes.json.
Object.assign(pxsim, { outputLag: () => output.lag });

addEventListener("message", ({ source, data }: MessageEvent<Message | null>) => {
  if (source === parent && data?.type === "ping") parent.postMessage({ type: "pong" }, "*");
});
