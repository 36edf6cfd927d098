// The driver runs beside the board, so that a busy page cannot make DAPLink's serial buffer overflow.
import { expose } from "comlink";
import { Microbit } from "makedock/device";
import type {
  BoardStatus,
  BoardVersion,
  ErrorCode,
  FlashResult,
  MakeDockError,
  Progress,
} from "makedock/host";
import { VirtualMicrobit } from "makedock/virtual-device";

/** Firmware ignores a shorter press as a bounce, and a click can be far shorter. */
const SHORTEST_PRESS_MS = 120;

export interface BoardEvent {
  serial?: string;
  status?: BoardStatus;
  leds?: readonly number[];
  progress?: Progress & { id: number };
}

/** comlink keeps only an error's message. */
export type Outcome<Value> = { value: Value } | { code: ErrorCode; message: string };

const outcomeOf = <Value>(work: Promise<Value>): Promise<Outcome<Value>> =>
  work.then(
    (value) => ({ value }),
    ({ code, message }: MakeDockError) => ({ code, message }),
  );

let virtual: VirtualMicrobit;
let board: Promise<Microbit>;
let tell: (event: BoardEvent) => void;
const operations = new Map<number, AbortController>();
const buttonQueues = { A: Promise.resolve(), B: Promise.resolve() };

function operate<Value>(
  id: number,
  work: (board: Microbit, signal: AbortSignal) => Promise<Value>,
): Promise<Outcome<Value>> {
  const controller = new AbortController();
  operations.set(id, controller);
  return outcomeOf(board.then((opened) => work(opened, controller.signal))).finally(() =>
    operations.delete(id),
  );
}

const api = {
  async start(version: BoardVersion, events: MessagePort): Promise<void> {
    tell = (event) => events.postMessage(event);
    virtual = new VirtualMicrobit({ version });
    virtual.onLeds((leds) => tell({ leds }));
    board = Microbit.open(virtual.usb);
    (await board).on("serial", (serial) => tell({ serial }));
    (await board).on("status", (status) => tell({ status }));
  },
  flash: (id: number, hex: string, keepMicroPython?: boolean): Promise<Outcome<FlashResult>> =>
    operate(id, (opened, signal) =>
      opened.flash(hex, {
        signal,
        keepMicroPython,
        onProgress: (progress) => tell({ progress: { ...progress, id } }),
      }),
    ),
  write: (id: number, text: string): Promise<Outcome<void>> =>
    operate(id, (opened, signal) => opened.write(text, { signal })),
  cancel: (id: number): void => operations.get(id)?.abort(),
  setButton(button: "A" | "B", pressed: boolean): void {
    buttonQueues[button] = buttonQueues[button].then(async () => {
      virtual.setButton(button, pressed);
      const until = virtual.time + SHORTEST_PRESS_MS;
      while (virtual.time < until) await new Promise((resolve) => setTimeout(resolve, 10));
    });
  },
  setAcceleration: (milliG: { x: number; y: number; z: number }): void => virtual.setAcceleration(milliG),
  setTemperature: (celsius: number): void => virtual.setTemperature(celsius),
  reset: (): void => virtual.reset(),
};

export type BoardApi = typeof api;
expose(api);
