// The modules that only a micro:bit has, other than `microbit` itself.
import { english } from "../../../../../protocol/support/localize/english.js";
import { each, type Declarations } from "./declarations.js";

/** The modules that only a micro:bit has, each with a line of help. */
export const BOARD_MODULES: Declarations = {
  microbit: english("The display, buttons, pins and sensors."),
  audio: english("Plays sounds and samples."),
  music: english("Plays tunes and notes."),
  speech: english("Talks and sings in a robot's voice."),
  radio: english("Sends messages between micro:bits."),
  neopixel: english("Drives strips of coloured LEDs."),
  machine: english("Reaches the processor itself."),
  "V2 log": english("Records a table of readings, to open from the MICROBIT drive."),
  "V2 power": english("Puts the board to sleep, to save its battery."),
  ...each("antigravity love this", english("A surprise. Import it and see.")),
};

const VOICE = "pitch=64, speed=72, mouth=128, throat=128";

/** What each of the board's modules and classes contains. */
export const BOARD_MODULE_SHAPES: Record<string, Declarations> = {
  audio: {
    "play(source, wait=True, pin=pin0, return_pin=None)": english(
      "Plays a Sound, a SoundEffect, or AudioFrames in turn.",
    ),
    "stop()": english("Stops the sound."),
    "is_playing()": english("Gives True until the sound has ended."),
    "AudioFrame() -> AudioFrame": english("32 samples of sound, each from 0 to 255."),
    "V2 SoundEffect(freq_start=500, freq_end=2500, duration=500, vol_start=255, vol_end=0, waveform=WAVEFORM_SQUARE, fx=FX_NONE, shape=SHAPE_LOG) -> SoundEffect":
      english("A sound of your own that slides from one pitch and volume to another."),
  },
  AudioFrame: { "copyfrom(other)": english("Takes the samples of another frame.") },
  SoundEffect: {
    "copy() -> SoundEffect": english("Gives a new effect just like this one."),
    ...each("freq_start freq_end", english("The pitch at this end of the sound, from 0 to 9999 Hz.")),
    ...each("vol_start vol_end", english("The volume at this end of the sound, from 0 to 255.")),
    duration: english("How long the sound lasts, in milliseconds."),
    waveform: english("The character of the sound: one of the WAVEFORM values."),
    fx: english("How the sound wobbles: one of the FX values."),
    shape: english("How the pitch moves from start to end: one of the SHAPE values."),
    ...each("SINE SAWTOOTH TRIANGLE SQUARE NOISE", english("A character for the sound."), "WAVEFORM_*"),
    ...each("NONE TREMOLO VIBRATO WARBLE", english("A way for the sound to wobble."), "FX_*"),
    ...each("LINEAR CURVE LOG", english("A way for the pitch to move."), "SHAPE_*"),
  },
  music: {
    "play(music, pin=pin0, wait=True, loop=False)": english(
      'Plays a ready-made tune, or notes such as ["c4:4", "e", "g"].',
    ),
    "pitch(frequency, duration=-1, pin=pin0, wait=True)": english(
      "Plays one tone, in Hz, for some milliseconds or until it is stopped.",
    ),
    "stop(pin=pin0)": english("Stops the music."),
    "set_tempo(ticks=4, bpm=120)": english("Sets the beats in a minute, and the ticks in a beat."),
    "get_tempo() -> tuple": english("Gives the two numbers that set_tempo sets."),
    "reset()": english("Puts the tempo, octave and length of notes back to what they were at first."),
    ...each(
      "DADADADUM ENTERTAINER PRELUDE ODE NYAN RINGTONE FUNK BLUES BIRTHDAY WEDDING FUNERAL PUNCHLINE PYTHON BADDY CHASE BA_DING WAWAWAWAA JUMP_UP JUMP_DOWN POWER_UP POWER_DOWN",
      english("A ready-made tune for music.play."),
      "*: tuple",
    ),
  },
  speech: {
    [`say(words, ${VOICE})`]: english("Speaks English words."),
    [`pronounce(phonemes, ${VOICE})`]: english("Speaks sounds that are spelt as translate() spells them."),
    [`sing(phonemes, ${VOICE})`]: english('Sings sounds, each after its pitch, as "#115DOWWWW".'),
    "translate(words) -> str": english("Spells English words as the sounds that pronounce() takes."),
  },
  radio: {
    "on()": english("Switches the radio on."),
    "off()": english("Switches the radio off, which saves power."),
    "config(group=0, channel=7, power=6, length=32, queue=3, address=0x75626974, data_rate=RATE_1MBIT)":
      english("Sets up the radio. Boards hear each other when their group and channel are the same."),
    "reset()": english("Undoes config()."),
    "send(message)": english("Sends a piece of text to every board in the group."),
    "receive() -> str": english("Gives the next text that has arrived, or None."),
    "send_bytes(message)": english("Sends bytes to every board in the group."),
    "receive_bytes() -> bytes": english("Gives the next message as bytes, or None."),
    "receive_bytes_into(buffer)": english(
      "Puts the next message into a bytearray and gives its length, or None.",
    ),
    "receive_full() -> tuple": english("Gives the next message's bytes, signal strength and time, or None."),
    ...each("RATE_1MBIT RATE_2MBIT", english("A data_rate for config.")),
    "V1 RATE_250KBIT": english("A data_rate for config."),
  },
  neopixel: {
    "NeoPixel(pin, n, bpp=3) -> NeoPixel": english(
      "A strip of n LEDs. Set one with strip[0] = (red, green, blue).",
    ),
    "V2 ws2812_write(pin, buffer)": english("Sends raw colour bytes to a strip of LEDs. NeoPixel is easier."),
  },
  NeoPixel: {
    "show()": english("Sends the colours to the strip. Nothing changes until then."),
    "clear()": english("Switches the whole strip off."),
    "V2 write()": english("Sends the colours to the strip, as show() does."),
    "V2 fill(colour)": english("Gives every LED this (red, green, blue)."),
    "V2 n: int": english("The number of LEDs."),
    "V2 pin": english("The pin that the strip is on."),
    "V2 bpp: int": english("The bytes for each LED: 3, or 4 with white."),
    "V2 buf: bytearray": english("The colours, as the bytes that are sent."),
    "V2 ORDER: tuple": english("Where red, green, blue and white go among an LED's bytes."),
  },
  machine: {
    "unique_id() -> bytes": english("Gives bytes that no other board has."),
    "reset()": english("Starts the board again, as its reset button does."),
    "freq() -> int": english("Gives the processor's speed in Hz."),
    "time_pulse_us(pin, pulse_level, timeout_us=1000000) -> int": english(
      "Times a pulse on a pin in microseconds. Less than 0 means that it timed out.",
    ),
    "disable_irq()": english("Holds back interrupts, and gives the state that enable_irq needs."),
    "enable_irq(state)": english("Lets interrupts through again."),
    ...each(
      "mem8 mem16 mem32",
      english("The memory, read and written by address, this many bits at a time."),
    ),
  },
  log: {
    "add(data=None, **columns)": english("Adds a row, as log.add(light=50) or from a dictionary."),
    "set_labels(*labels, timestamp=SECONDS)": english(
      "Names the columns, and chooses the unit of the time column.",
    ),
    "set_mirroring(serial)": english("With True, each row is printed as well."),
    "delete(full=False)": english("Empties the log."),
    ...each("MILLISECONDS SECONDS MINUTES HOURS DAYS", english("A unit of time for set_labels.")),
  },
  power: {
    "deep_sleep(ms=None, wake_on=None, run_every=True)": english(
      "Sleeps on very little power, until the time is up or a button or pin wakes the board.",
    ),
    "off()": english("Switches the board off until its reset button is pressed."),
  },
  antigravity: {},
  love: { "badaboom()": english("Shows the surprise again.") },
  this: { "authors() -> str": english("Names the people who brought MicroPython to the micro:bit.") },
};
