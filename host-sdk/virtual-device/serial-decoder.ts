/** The first word of a MakeCode program, which starts a page. */
const MAKECODE_MARK = 0x923b8e70;
const SMALLEST_PAGE = 1024;

/** Whether the program in `flash` was made by MakeCode. */
export function holdsMakeCode(flash: Uint8Array): boolean {
  const words = new DataView(flash.buffer, flash.byteOffset, flash.length);
  for (let address = 0; address < flash.length; address += SMALLEST_PAGE)
    if (words.getUint32(address, true) === MAKECODE_MARK) return true;
  return false;
}

/** Gives a listener for the bytes that the program in `flash` prints. MakeCode's send Latin-1, and others UTF-8. */
export function serialDecoder(flash: Uint8Array, listener: (text: string) => void): (byte: number) => void {
  const [latin1, utf8] = [new TextDecoder("latin1"), new TextDecoder()];
  return (byte) => {
    const decoder = byte >= 0x80 && holdsMakeCode(flash) ? latin1 : utf8;
    const text = decoder.decode(Uint8Array.of(byte), { stream: true });
    if (text) listener(text);
  };
}
