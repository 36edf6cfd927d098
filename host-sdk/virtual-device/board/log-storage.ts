const COMMAND = {
  FILE_NAME: 1,
  FILE_SIZE: 2,
  VISIBILITY: 3,
  SAVE_CONFIG: 4,
  ERASE_CONFIG: 5,
  SECTOR_COUNT: 6,
  SECTOR_SIZE: 7,
  REMOUNT: 8,
  ENCODING_WINDOW: 9,
  READ: 0x0a,
  WRITE: 0x0b,
  ERASE: 0x0c,
};
const FAILED = [0x20];
const HEADER_SIZE = 8;
const SECTOR_SIZE = 1024;
const SECTOR_COUNT = 127;
/** As much as CODAL uses, which fits the storage of every V2. */
const FILE_SIZE = 126_976;

/** Where CODAL marks the storage as holding a log. After a flash, it wipes the mark. */
const MARK = { at: 2048, firstLetter: "U".charCodeAt(0) };

/** The settings of the file on the MICROBIT drive, by the command that reads and writes each. */
const defaultConfig = (): Record<number, Uint8Array> => ({
  [COMMAND.FILE_NAME]: Uint8Array.from("DATA    BIN", (character) => character.charCodeAt(0)),
  [COMMAND.FILE_SIZE]: Uint8Array.of(0, 1, 0xf8, 0),
  [COMMAND.VISIBILITY]: Uint8Array.of(0),
  [COMMAND.ENCODING_WINDOW]: new Uint8Array(8),
});

/** The interface chip's spare flash, which holds the data log. Numbers are big-endian. */
export class LogStorage {
  /** Counts the writes and erases. */
  changes = 0;
  readonly #flash = new Uint8Array(SECTOR_SIZE * SECTOR_COUNT).fill(0xff);
  #config = defaultConfig();

  get file(): Uint8Array {
    return this.#flash.subarray(0, FILE_SIZE);
  }

  /** Whether firmware has begun a log since it was flashed, even one without rows. */
  get hasLog(): boolean {
    return this.#flash[MARK.at] === MARK.firstLetter;
  }

  answer(request: Uint8Array): ArrayLike<number> {
    const command = request[0]!;
    const setting = this.#config[command];
    if (setting) {
      if (request.length === 1 + setting.length) setting.set(request.subarray(1));
      else if (request.length > 1) return FAILED;
      return [command, ...setting];
    }
    switch (command) {
      case COMMAND.ERASE_CONFIG:
        this.#config = defaultConfig();
        return [command];
      case COMMAND.SAVE_CONFIG:
      case COMMAND.REMOUNT:
        return [command];
      case COMMAND.SECTOR_COUNT:
        return [command, SECTOR_COUNT];
      case COMMAND.SECTOR_SIZE:
        return [command, SECTOR_SIZE >> 8, SECTOR_SIZE & 255];
      default:
        return request.length < HEADER_SIZE ? FAILED : this.#access(command, request);
    }
  }

  #access(command: number, request: Uint8Array): ArrayLike<number> {
    const header = new DataView(request.buffer, request.byteOffset);
    const address = header.getUint32(0) & 0xffffff;
    // For an erase, this is the address of the last sector.
    const length = header.getUint32(4);
    const flash = this.#flash;
    if (command === COMMAND.READ && address < flash.length)
      return [
        ...request.subarray(0, HEADER_SIZE),
        ...flash.subarray(address, address + Math.min(length, 1024)),
      ];
    if (command === COMMAND.WRITE && request.length === HEADER_SIZE + length) {
      if (address + length > flash.length || (address | length) % 4 !== 0) return FAILED;
      request.subarray(HEADER_SIZE).forEach((byte, index) => (flash[address + index]! &= byte));
      this.changes++;
      return request;
    }
    const last = length & 0xffffff;
    const areSectors = (address | last) % SECTOR_SIZE === 0 && address <= last && last < flash.length;
    if (command !== COMMAND.ERASE || !areSectors) return FAILED;
    flash.fill(0xff, address, last + SECTOR_SIZE);
    this.changes++;
    return [command];
  }
}
