// Runs in a simulator's frame. MakeCode's simulator throws away what is sent to its serial port; here a program reads it.
import { replace, wrap } from "../../../pxt/patch.js";

interface Board {
  bus: { queue(source: number, event: number): void };
}

declare const pxsim: {
  runtime?: { board: Board; dead: boolean };
  board(): Board;
  serial: {
    readString(): string;
    readUntil(delimiters: string): string;
    readBuffer(length: number): { data: Uint8Array };
    onDataReceived(delimiters: string, handler: unknown): void;
  };
  BufferMethods: { createBuffer(length: number): { data: Uint8Array } };
};

const SERIAL = 12;
const DELIMITER_MATCH = 1;
/** Past this, what a program has not read is dropped, as a board drops what overflows its buffer. */
const MOST_UNREAD = 65_536;

/** A new run has a new board, and so an empty port. */
const ports = new WeakMap<Board, { unread: string; delimiters: string }>();

function port(): { unread: string; delimiters: string } {
  const board = pxsim.board();
  if (!ports.has(board)) ports.set(board, { unread: "", delimiters: "" });
  return ports.get(board)!;
}

function take(length: number): string {
  const { unread } = port();
  port().unread = unread.slice(length);
  return unread.slice(0, length);
}

replace(pxsim.serial, "readString", () => take(Infinity));

// A board would wait for the delimiter. MakeCode compiles this as a call that cannot wait.
replace(pxsim.serial, "readUntil", (delimiters) => {
  const end = port()
    .unread.split("")
    .findIndex((character) => delimiters.includes(character));
  return take(end + 1).slice(0, -1);
});

replace(pxsim.serial, "readBuffer", (length) => {
  const text = take(length > 0 ? length : Infinity);
  const buffer = pxsim.BufferMethods.createBuffer(length > 0 ? length : text.length);
  buffer.data.set(text.split("").map((character) => character.charCodeAt(0)));
  return buffer;
});

wrap(pxsim.serial, "onDataReceived", (original, delimiters, handler) => {
  port().delimiters = delimiters;
  original(delimiters, handler);
});

addEventListener("message", ({ source, data }: MessageEvent<unknown>) => {
  const { type, text } = Object(data) as Record<string, unknown>;
  if (source !== parent || type !== "serialinput" || typeof text !== "string") return;
  if (!pxsim.runtime || pxsim.runtime.dead) return;
  const fitting = text.slice(0, MOST_UNREAD - port().unread.length);
  port().unread += fitting;
  for (const character of fitting)
    if (port().delimiters.includes(character)) pxsim.board().bus.queue(SERIAL, DELIMITER_MATCH);
});
