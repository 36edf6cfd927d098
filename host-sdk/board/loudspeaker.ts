import type { VirtualDevice } from "makedock/virtual-device";

const SAMPLE_RATE = 44_100;
/** Sound starts this far ahead, so that a piece that comes late leaves no gap. In seconds. */
const LEAD = 0.08;
/** A board that catches up after a pause must not leave its sound behind for good. */
const LONGEST_LEAD = 0.4;
/** The speaker's square waves are harsh at full scale. */
const VOLUME = 0.25;

/** Plays the speakers of virtual boards. It is off at first, and must be switched on from a click. */
export class Loudspeaker {
  #output?: GainNode;
  /** Each board, with the function that stops listening to it. */
  readonly #boards = new Map<VirtualDevice, (() => void) | undefined>();

  get isOn(): boolean {
    return this.#output !== undefined;
  }

  add(device: VirtualDevice): void {
    this.#boards.set(device, this.#output && play(device, this.#output));
  }

  remove(device: VirtualDevice): void {
    this.#boards.get(device)?.();
    this.#boards.delete(device);
  }

  toggle(): void {
    if (this.#output) {
      void (this.#output.context as AudioContext).close();
      this.#output = undefined;
    } else {
      const context = new AudioContext({ sampleRate: SAMPLE_RATE });
      this.#output = new GainNode(context, { gain: VOLUME });
      this.#output.connect(context.destination);
    }
    for (const [device, stop] of this.#boards) {
      stop?.();
      this.add(device);
    }
  }
}

function play(device: VirtualDevice, output: GainNode): () => void {
  const { context } = output;
  let nextSample = 0;
  return device.on("sound", (samples) => {
    const now = context.currentTime * SAMPLE_RATE;
    if (nextSample > now + LONGEST_LEAD * SAMPLE_RATE) return;
    // On a whole sample, so that pieces join without a click.
    if (nextSample < now) nextSample = Math.round(now + LEAD * SAMPLE_RATE);
    const buffer = new AudioBuffer({ length: samples.length, sampleRate: SAMPLE_RATE });
    buffer.getChannelData(0).set(samples);
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(output);
    source.start(nextSample / SAMPLE_RATE);
    nextSample += samples.length;
  });
}
