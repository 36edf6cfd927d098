import type { VirtualDevice, VirtualPart } from "../virtual-device/index.js";

const SAMPLE_RATE = 44_100;
/** Sound starts this far ahead, so that a piece that comes late leaves no gap. In seconds. */
const LEAD = 0.08;
/** A board that catches up after a pause must not leave its sound behind for good. */
const LONGEST_LEAD = 0.4;
/** The speaker's square waves are harsh at full scale. */
const VOLUME = 0.25;

const BUZZING = ["wokwi-buzzer", "maqueen", "cutebot"];

/** The parts that make a sound of their own. On a V2, what goes to P0 comes from the speaker already. */
export const buzzersOf = ({ parts, version }: VirtualDevice): VirtualPart[] =>
  parts.filter(
    ({ type, wiredTo }) =>
      BUZZING.includes(type) && (version === "V1" || !Object.values(wiredTo).includes("P0")),
  );

/** Plays a virtual board's speaker and buzzers. It is off at first, and must be switched on from a click. */
export class Loudspeaker {
  #stop?: () => void;

  constructor(private readonly device: VirtualDevice) {}

  get isOn(): boolean {
    return this.#stop !== undefined;
  }

  toggle(): void {
    if (this.#stop) return this.#stop();
    const context = new AudioContext({ sampleRate: SAMPLE_RATE });
    const output = new GainNode(context, { gain: VOLUME });
    output.connect(context.destination);
    const stops = [play(this.device, output), ...buzz(this.device, output)];
    this.#stop = () => {
      for (const stop of stops) stop();
      void context.close();
      this.#stop = undefined;
    };
  }
}

/** Sounds the note of the first buzzer that has one. */
function buzz(device: VirtualDevice, output: GainNode): (() => void)[] {
  const tone = new OscillatorNode(output.context, { type: "square" });
  const gate = new GainNode(output.context, { gain: 0 });
  tone.connect(gate).connect(output);
  tone.start();
  const follow = (): void => {
    const notes = buzzersOf(device).map(({ state }) => state.frequency ?? 0);
    const note = notes.find((frequency) => frequency > 0 && frequency < SAMPLE_RATE / 2);
    gate.gain.value = note && device.status.state === "connected" ? 1 : 0;
    if (note) tone.frequency.value = note;
  };
  follow();
  return (["part", "diagram", "status"] as const).map((name) => device.on(name, follow));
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
