// CODAL's MicroBitUSBFlashManager, which reaches the interface chip's spare flash and knows each board's timing.
// MakeCode's prebuilt runtimes contain it but give it no name, so it is found in memory.
// Its methods sleep. Only one fiber at a time may be in this file.
namespace __logDriver {
  /** The driver's virtual methods, by their place in its vtable. */
  export const enum Method {
    Read = 7,
    Write = 8,
    Erase = 9,
    Size = 11,
    PageSize = 12,
  }

  const COMPONENT_ID = 42;
  /** The driver is a later member of the object that has the pins. */
  const FURTHEST_FROM_PINS = 4096;
  /** Its second base class has a vtable too, this far after the first. */
  const SECOND_VTABLE = 64;
  const LONGEST_METHOD = 512;
  /** `movs r3, #9`: the length of the reply that `write` asks `transact` for. */
  const BEFORE_TRANSACT = 0x2309;
  /** A ManagedBuffer points to a count of references, a length and then its bytes. */
  const MANAGED_HEADER = 4;
  const NEVER_FREED = 0xffff;
  const UNKNOWN_RUNTIME = "The data log does not know this runtime. Add the package makecode-runtime.";

  let driver = 0;
  let transact = 0;
  let freeReply = 0;
  /** The collector cannot see an address, so this keeps alive the buffer that the driver has. */
  let lent: Buffer;

  //% shim=flashlogHalfWord
  function halfWord(address: number): number {
    return 0;
  }

  //% shim=flashlogAddressOf
  function addressOf(buffer: Buffer): number {
    return 0;
  }

  //% shim=flashlogPinAddress
  function pinAddress(id: number): number {
    return 0;
  }

  //% shim=flashlogCall
  function callWith(words: Buffer): number {
    return 0;
  }

  function word(address: number): number {
    return halfWord(address) | (halfWord(address + 2) << 16);
  }

  function call(functionAndArguments: number[]): number {
    const words = Buffer.create(20);
    for (let index = 0; index < functionAndArguments.length; index++)
      words.setNumber(NumberFormat.Int32LE, 4 * index, functionAndArguments[index]);
    return callWith(words);
  }

  function findDriver(): number {
    const first = pinAddress(DigitalPin.P0);
    for (let at = first; at < first + FURTHEST_FROM_PINS; at += 4)
      if (halfWord(at + 4) == COMPONENT_ID && word(at + 8) == word(at) + SECOND_VTABLE) return at;
    return 0;
  }

  /** The functions that `write` calls from `transact` on: that one, the assignment of its reply, and the reply's destructor. */
  function callsInWrite(): number[] {
    const start = word(word(driver) + 4 * Method.Write) - 1;
    const end = start + LONGEST_METHOD;
    const targets: number[] = [];
    let at = start;
    while (at < end && halfWord(at) != BEFORE_TRANSACT) at += 2;
    while (at < end && targets.length < 3) {
      const high = halfWord(at);
      const low = halfWord(at + 2);
      const isLong = high >= 0xe800;
      at += isLong ? 4 : 2;
      // A BL within 4 MB, whose distance has 11 bits in each half.
      if ((high & 0xf800) == 0xf000 && (low & 0xf800) == 0xf800)
        targets.push(at + (((high << 21) >> 9) | ((low & 0x7ff) << 1)) + 1);
    }
    return targets;
  }

  /** Must come first. It stops the program on a runtime that is laid out in another way. */
  export function find(): void {
    driver = findDriver();
    const calls = driver ? callsInWrite() : [0];
    if (calls.length < 3) control.fail(UNKNOWN_RUNTIME);
    transact = calls[0];
    freeReply = calls[2];
  }

  /** Calls one of the driver's methods. */
  export function invoke(method: Method, first = 0, second = 0, third = 0): number {
    return call([word(word(driver) + 4 * method), driver, first, second, third]);
  }

  /** The address of a buffer's bytes, which is good until the next buffer is lent. */
  export function lend(buffer: Buffer): number {
    lent = buffer;
    return addressOf(buffer);
  }

  /** Such as 257. The driver's power manager knows it once the size has been asked for. */
  export function daplinkVersion(): number {
    return halfWord(word(driver + 20) + 10);
  }

  /** Sends the interface chip a command. The reply is empty if that failed. */
  export function ask(request: Buffer, replyLength: number): Buffer {
    // Two ManagedBuffers, for the reply and the request, and then what the second points to.
    const memory = Buffer.create(8 + MANAGED_HEADER + request.length);
    const address = lend(memory);
    memory.setNumber(NumberFormat.Int32LE, 4, address + 8);
    memory.setNumber(NumberFormat.UInt16LE, 8, NEVER_FREED);
    memory.setNumber(NumberFormat.UInt16LE, 10, request.length);
    memory.write(8 + MANAGED_HEADER, request);
    call([transact, address, driver, address + 4, replyLength]);

    const managed = word(address);
    const reply = Buffer.create(halfWord(managed + 2));
    for (let index = 0; index < reply.length; index++)
      reply[index] = halfWord(managed + MANAGED_HEADER + (index & ~1)) >> (8 * (index & 1));
    call([freeReply, address]);
    return reply;
  }
}
