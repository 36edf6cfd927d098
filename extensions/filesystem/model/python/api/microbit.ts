// The module `microbit`, and the shapes of what is in it.
import { english } from "../../../../../protocol/support/localize/english.js";
import { each, type Declarations } from "./declarations.js";

const PICTURES =
  "HEART HEART_SMALL HAPPY SMILE SAD CONFUSED ANGRY ASLEEP SURPRISED SILLY FABULOUS MEH YES NO TRIANGLE TRIANGLE_LEFT CHESSBOARD DIAMOND DIAMOND_SMALL SQUARE SQUARE_SMALL RABBIT COW MUSIC_CROTCHET MUSIC_QUAVER MUSIC_QUAVERS PITCHFORK XMAS PACMAN TARGET TSHIRT ROLLERSKATE DUCK HOUSE TORTOISE BUTTERFLY STICKFIGURE GHOST SWORD GIRAFFE SKULL UMBRELLA SNAKE";

const PERIOD = english("Gives the microseconds from one pulse to the next.");

const Pin: Declarations = {
  "read_digital() -> int": english("Gives 1 if the pin is high, and 0 if it is low."),
  "write_digital(value)": english("Switches the pin on with 1, or off with 0."),
  "write_analog(value)": english("Pulses the pin, from 0 for always off to 1023 for always on."),
  "set_analog_period(period)": english("Sets the milliseconds from one pulse of write_analog to the next."),
  "set_analog_period_microseconds(period)": english(
    "Sets the microseconds from one pulse of write_analog to the next.",
  ),
  "set_pull(value)": english(
    "Chooses what the pin reads with nothing connected: PULL_UP, PULL_DOWN or NO_PULL.",
  ),
  "get_pull() -> int": english("Gives what set_pull last chose."),
  "get_mode() -> str": english('Says what the pin is being used for, such as "display" or "unused".'),
  PULL_UP: english("For set_pull: the pin reads 1 with nothing connected."),
  PULL_DOWN: english("For set_pull: the pin reads 0 with nothing connected."),
  NO_PULL: english("For set_pull: the pin floats with nothing connected."),
};

const DigitalPin: Declarations = { ...Pin, "get_analog_period_microseconds() -> int": PERIOD };

const AnalogPin: Declarations = {
  ...Pin,
  "1.1 get_analog_period_microseconds() -> int": PERIOD,
  "read_analog() -> int": english("Measures the pin's voltage, from 0 at 0 V to 1023 at about 3 V."),
};

const Touch: Declarations = {
  "is_touched()": english("Gives True while a finger is on it."),
  "V2 set_touch_mode(value)": english("Chooses how touch is sensed: CAPACITIVE or RESISTIVE."),
  "V2 CAPACITIVE": english("For set_touch_mode: one finger is enough."),
  "V2 RESISTIVE": english("For set_touch_mode: the other hand must hold GND."),
};

/** What the module `microbit` and its classes contain. */
export const MICROBIT_SHAPES: Record<string, Declarations> = {
  microbit: {
    "display: Display": english("The 25 LEDs on the front."),
    "Image(rows) -> Image": english(
      'A picture. Give rows of digits from 0 to 9, as "09090:99999", or a width and height.',
    ),
    "button_a: Button": english("The button on the left."),
    "button_b: Button": english("The button on the right."),
    "accelerometer: Accelerometer": english("Feels tilting, shaking and falling."),
    "compass: Compass": english("Feels magnets, and finds north."),
    "V2 microphone: Microphone": english("Hears how loud it is."),
    "V2 speaker: Speaker": english("The loudspeaker on the back."),
    "V2 Sound: Sound": english("Ready-made sounds for audio.play."),
    "V2 SoundEvent: SoundEvent": english("What the microphone can notice: LOUD or QUIET."),
    "1.1 audio: audio": english("Plays sounds and samples."),
    "i2c: I2C": english("Talks to add-ons over pins 19 and 20."),
    "spi: SPI": english("Talks to add-ons over pins 13, 14 and 15."),
    "uart: UART": english("Sends and receives bytes over USB, or over two pins."),
    ...each("pin0 pin1 pin2", english("A large pin: digital, analogue and touch."), "*: TouchPin"),
    ...each(
      "pin3 pin4 pin10",
      english("An analogue pin that the display uses. Call display.off() first."),
      "*: AnalogPin",
    ),
    ...each("pin5 pin11", english("A digital pin that is wired to a button."), "*: DigitalPin"),
    ...each(
      "pin6 pin7",
      english("A digital pin that the display uses. Call display.off() first."),
      "*: DigitalPin",
    ),
    "pin9: DigitalPin": english("A digital pin. On a V1 the display uses it."),
    ...each("pin8 pin12 pin16", english("A small digital pin."), "*: DigitalPin"),
    ...each("pin13 pin14 pin15", english("A small digital pin, which spi also uses."), "*: DigitalPin"),
    ...each("pin19 pin20", english("A digital pin that i2c uses."), "*: DigitalPin"),
    "V2 pin_logo: Logo": english("The gold logo, which feels a touch."),
    "V2 pin_speaker: DigitalPin": english("The pin that drives the loudspeaker."),
    "sleep(ms)": english("Waits for this many milliseconds. 1000 is one second."),
    "running_time() -> int": english("Gives the milliseconds since the board started."),
    "temperature() -> int": english("Gives the processor's temperature in °C."),
    "reset()": english("Starts the board again, as its reset button does."),
    "panic(code)": english("Stops everything, and shows a sad face and this number."),
    "1.1 scale(value, from_, to)": english(
      "Converts a number between ranges, as scale(x, from_=(0, 1023), to=(0, 9)).",
    ),
    "V2 set_volume(volume)": english("Sets how loud sounds are, from 0 to 255."),
    "V2 run_every(callback, days=0, h=0, min=0, s=0, ms=0)": english(
      "Calls a function again and again at this interval. It also works as @run_every(s=1).",
    ),
    "V2 ws2812_write(pin, buffer)": english("Sends raw colour bytes to a strip of LEDs. neopixel is easier."),
  },
  Display: {
    "show(image, delay=400, wait=True, loop=False, clear=False)": english(
      "Shows a picture, or each picture, letter or digit in turn.",
    ),
    "scroll(text, delay=150, wait=True, loop=False, monospace=False)": english(
      "Slides words or a number across the LEDs.",
    ),
    "clear()": english("Switches all the LEDs off."),
    "set_pixel(x, y, value)": english(
      "Lights one LED. x and y go from 0 to 4, and the brightness from 0 to 9.",
    ),
    "get_pixel(x, y) -> int": english("Gives the brightness of one LED, from 0 to 9."),
    "read_light_level() -> int": english("Measures the light on the LEDs, from 0 in the dark to 255."),
    "on()": english("Starts the display again after off()."),
    "off()": english("Stops the display, so that its pins are free for other things."),
    "is_on()": english("Gives False while the display is stopped."),
  },
  Image: {
    "width() -> int": english("Gives the number of columns."),
    "height() -> int": english("Gives the number of rows."),
    "get_pixel(x, y) -> int": english("Gives the brightness of one dot, from 0 to 9."),
    "set_pixel(x, y, value)": english("Changes one dot. Copy a ready-made picture before you change it."),
    "fill(value)": english("Gives every dot this brightness."),
    "shift_left(n) -> Image": english("Gives a new picture, moved left by n dots."),
    "shift_right(n) -> Image": english("Gives a new picture, moved right by n dots."),
    "shift_up(n) -> Image": english("Gives a new picture, moved up by n dots."),
    "shift_down(n) -> Image": english("Gives a new picture, moved down by n dots."),
    "copy() -> Image": english("Gives a new picture just like this one, which you may change."),
    "crop(x, y, w, h) -> Image": english("Gives a new picture, cut out of this one."),
    "invert() -> Image": english("Gives a new picture with bright and dark swapped."),
    "blit(src, x, y, w, h, xdest=0, ydest=0)": english("Pastes a part of another picture into this one."),
    ...each(PICTURES, english("A ready-made picture for display.show."), "*: Image"),
    "1.1 SCISSORS: Image": english("A ready-made picture for display.show."),
    ...each(
      "1 2 3 4 5 6 7 8 9 10 11 12",
      english("A clock's hand that points to this hour."),
      "CLOCK*: Image",
    ),
    ...each(
      "N NE E SE S SW W NW",
      english("An arrow to this point of the compass. N is up."),
      "ARROW_*: Image",
    ),
    "ALL_CLOCKS: tuple": english("The twelve clock pictures, from 12 round to 11."),
    "ALL_ARROWS: tuple": english("The eight arrows, clockwise from north."),
  },
  Button: {
    "is_pressed()": english("Gives True while the button is held down."),
    "was_pressed()": english("Gives True if the button was pressed since you last asked."),
    "get_presses() -> int": english("Counts the presses since you last asked."),
  },
  Accelerometer: {
    "get_x() -> int": english("Gives the tilt to the left or right. Gravity is about 1000."),
    "get_y() -> int": english("Gives the tilt forwards or backwards. Gravity is about 1000."),
    "get_z() -> int": english("Gives the pull through the board: about -1000 when it lies face up."),
    "get_values() -> tuple": english("Gives x, y and z together."),
    "1.1 get_strength() -> int": english("Gives the size of the pull, whatever its direction."),
    "current_gesture() -> str": english('Names what the board is doing now, such as "shake" or "face up".'),
    "is_gesture(name)": english(
      'Gives True during a gesture: "shake", "up", "down", "left", "right", "face up"…',
    ),
    "was_gesture(name)": english('Gives True if a gesture, such as "shake", happened since you last asked.'),
    "get_gestures() -> tuple": english("Gives the gestures since you last asked, oldest first."),
    "1.1 set_range(value)": english("Sets the strongest pull that can be measured: 2, 4 or 8 times gravity."),
  },
  Compass: {
    "heading() -> int": english("Gives the direction in degrees, clockwise from 0 at north."),
    "calibrate()": english("Asks you to tilt the board until every LED is lit, to make heading() right."),
    "is_calibrated()": english("Gives True once the compass has been calibrated."),
    "clear_calibration()": english("Forgets the calibration."),
    ...each("x y z", english("Gives the magnetic field along this axis, in nanotesla."), "get_*() -> int"),
    "get_field_strength() -> int": english(
      "Gives the size of the magnetic field in nanotesla. A magnet raises it.",
    ),
  },
  DigitalPin,
  AnalogPin,
  TouchPin: { ...AnalogPin, ...Touch },
  Logo: Touch,
  Microphone: {
    "sound_level() -> int": english("Gives the loudness, from 0 to 255."),
    "current_event()": english("Gives the last change that was heard: SoundEvent.LOUD or SoundEvent.QUIET."),
    "is_event(event)": english("Gives True if this was the last change that was heard."),
    "was_event(event)": english("Gives True if it became LOUD, or QUIET, since you last asked."),
    "get_events() -> tuple": english("Gives the changes since you last asked, oldest first."),
    "set_threshold(event, value)": english("Sets the level, from 0 to 255, that counts as LOUD or as QUIET."),
  },
  Speaker: {
    "on()": english("Lets sounds come from the loudspeaker."),
    "off()": english("Silences the loudspeaker. Sounds still reach pin 0."),
  },
  Sound: each(
    "GIGGLE HAPPY HELLO MYSTERIOUS SAD SLIDE SOARING SPRING TWINKLE YAWN",
    english("A ready-made sound for audio.play."),
  ),
  SoundEvent: {
    LOUD: english("It has become loud, as at a clap."),
    QUIET: english("It has become quiet again."),
  },
  I2C: {
    "init(freq=100000, sda=pin20, scl=pin19)": english("Changes the speed or the pins."),
    "scan() -> list": english("Gives the address of each add-on that answers."),
    "read(addr, n, repeat=False) -> bytes": english("Reads n bytes from the add-on at this address."),
    "write(addr, buf, repeat=False)": english("Sends bytes to the add-on at this address."),
  },
  SPI: {
    "init(baudrate=1000000, bits=8, mode=0, sclk=pin13, mosi=pin15, miso=pin14)": english(
      "Sets the speed and the pins. Call it first.",
    ),
    "read(nbytes, out=0) -> bytes": english("Reads this many bytes."),
    "write(buffer)": english("Sends bytes."),
    "write_readinto(out, in_)": english("Sends one buffer while it fills another of the same length."),
  },
  UART: {
    "init(baudrate=9600, bits=8, parity=None, stop=1, tx=None, rx=None)": english(
      "Sets the speed and the pins. With pins, the prompt no longer reaches the computer.",
    ),
    "any()": english("Gives True if bytes are waiting to be read."),
    "read(nbytes=None) -> bytes": english("Gives the bytes that have arrived, or None."),
    "readline() -> bytes": english("Gives the bytes up to the end of a line, or None."),
    "readinto(buf, nbytes=None)": english("Fills a bytearray with what has arrived, and gives the count."),
    "write(buf)": english("Sends text or bytes."),
    ...each("ODD EVEN", english("A parity for init.")),
  },
};
