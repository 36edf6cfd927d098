// The interface chip's spare flash as bytes, and the file that shows it on the MICROBIT drive.
namespace __logStorage {
  /** The value of a byte that has not been written. */
  export const ERASED = 0xff;

  const enum Command {
    FileName = 1,
    FileSize = 2,
    Visibility = 3,
    SaveSettings = 4,
    Remount = 8,
  }

  /** In bytes. */
  export let size = 0;
  /** 1 kB, or 4 kB on a V2.2. */
  export let pageSize = 0;

  /** The last word that was written. Most writes start in it, and need not read it back. */
  let lastWord: Buffer;
  let lastWordAt = -1;

  /** Must come first. */
  export function open(): void {
    __logDriver.find();
    size = __logDriver.invoke(__logDriver.Method.Size);
    pageSize = __logDriver.invoke(__logDriver.Method.PageSize);
  }

  function wordsFor(address: number, length: number): Buffer {
    return Buffer.create(((address & 3) + length + 3) & ~3);
  }

  /** Reads a few hundred bytes at most. */
  export function read(address: number, length: number): Buffer {
    const words = wordsFor(address, length);
    __logDriver.invoke(__logDriver.Method.Read, __logDriver.lend(words), address & ~3, words.length >> 2);
    return words.slice(address & 3, length);
  }

  /** Writes bytes that nothing follows in their last word. A write can only clear bits. */
  export function write(address: number, bytes: Buffer): void {
    if (bytes.length == 0) return;
    const start = address & ~3;
    const words = wordsFor(address, bytes.length);
    words.fill(ERASED);
    words.write(address - start, bytes);
    if (start < address) {
      // As CODAL does, send what the word will hold: the chip may compare the result with what it was sent.
      const before = start == lastWordAt ? lastWord : read(start, 4);
      for (let index = 0; index < 4; index++) words[index] = words[index] & before[index];
    }
    __logDriver.invoke(__logDriver.Method.Write, start, __logDriver.lend(words), words.length >> 2);
    lastWordAt = start + words.length - 4;
    lastWord = words.slice(words.length - 4);
  }

  /** Erases the page that starts at this address. */
  export function erase(page: number): void {
    lastWordAt = -1;
    __logDriver.invoke(__logDriver.Method.Erase, page);
  }

  function askAbout(command: number, replyLength: number): Buffer {
    return __logDriver.ask(Buffer.fromArray([command]), replyLength);
  }

  /** Shows or hides MY_DATA.HTM. The drive is mounted again only if something changes. */
  export function showFile(isVisible: boolean): void {
    const settings = [
      Buffer.fromArray([Command.FileName]).concat(Buffer.fromUTF8("MY_DATA HTM")),
      Buffer.fromArray([Command.FileSize, size >> 24, size >> 16, size >> 8, size]),
      Buffer.fromArray([Command.Visibility, isVisible ? 1 : 0]),
    ];
    if (settings.every((setting) => askAbout(setting[0], setting.length).equals(setting))) return;
    for (const setting of settings) __logDriver.ask(setting, setting.length);
    askAbout(Command.SaveSettings, 1);
    askAbout(Command.Remount, 1);
  }
}
