/**
 * Web Serial, after the steps of its specification, with the board's side in the test's hands. It needs nothing from
 * outside itself, so a page can be given its source.
 */
export function fakeSerial() {
  const failure = (name) => new DOMException(`A ${name}.`, name);
  const serial = new EventTarget();

  function newPort() {
    let [isLost, readable, writable, controller] = [false, null, null, null];
    const port = {
      isOpen: false,
      isHeldElsewhere: false,
      /** The board stops taking bytes. */
      isStuck: false,
      opened: [],
      written: [],
      onWrite: (_text) => {},
      getInfo: () => ({ usbVendorId: 0x2341, usbProductId: 0x43 }),

      get readable() {
        if (!port.isOpen || isLost) return readable;
        return (readable ??= new ReadableStream({
          start: (given) => void (controller = given),
          cancel: () => void (readable = null),
        }));
      },

      get writable() {
        if (!port.isOpen) return null;
        return (writable ??= new WritableStream({
          write(bytes, { signal }) {
            if (isLost) throw failure("NetworkError");
            if (port.isStuck) return new Promise((_, reject) => signal.addEventListener("abort", reject));
            port.written.push(...bytes);
            port.onWrite(String.fromCharCode(...bytes));
          },
        }));
      },

      async open(options) {
        if (port.isOpen) throw failure("InvalidStateError");
        if (port.isHeldElsewhere || isLost) throw failure("NetworkError");
        port.opened.push(options);
        port.isOpen = true;
      },

      async close() {
        if (!port.isOpen) throw failure("InvalidStateError");
        // Each rejects if its stream is locked.
        await Promise.all([readable?.cancel(), writable?.abort()]);
        port.isOpen = false;
        readable = writable = null;
      },

      /** Each character is one byte. */
      print(text) {
        if (port.readable) controller.enqueue(Uint8Array.from(text, (character) => character.charCodeAt(0)));
      },

      fail(name) {
        isLost ||= name === "NetworkError";
        if (readable) controller.error(failure(name));
        readable = null;
      },
    };
    return port;
  }

  return Object.assign(serial, {
    /** What the user picks in the chooser, if anything. */
    port: newPort(),
    async requestPort() {
      if (globalThis.navigator?.userActivation?.isActive === false) throw failure("SecurityError");
      if (!serial.port) throw failure("NotFoundError");
      return serial.port;
    },
    /** As in Chromium, the board comes back as a new port, whose event bubbles up to here. */
    plugIn() {
      serial.port = newPort();
      serial.dispatchEvent(Object.defineProperty(new Event("connect"), "target", { value: serial.port }));
    },
  });
}

/** Gives a page's `navigator.serial`. */
export const addFakeSerial = (page) =>
  page.addInitScript(`Object.defineProperty(navigator, "serial", { value: (${fakeSerial})() })`);
