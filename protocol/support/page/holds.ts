/**
 * Which controls are down. Several holders, such as a finger, a key and a gamepad, may hold one control together, and
 * a latch may keep it down without any. It rises when the last of them lets go.
 */
export class Holds<Control> {
  /** The next press latches its control, as a press with Shift does. */
  latchesNext = false;
  readonly #held = new Map<string, Control>();
  readonly #latched = new Set<Control>();

  constructor(
    private readonly onChange: (control: Control, isDown: boolean) => void = () => {},
    /** Called when a press has used up `latchesNext`. */
    private readonly onLatchUsed: () => void = () => {},
  ) {}

  /** Whether anything holds the control. */
  isDown(control: Control): boolean {
    return this.#latched.has(control) || [...this.#held.values()].includes(control);
  }

  /** Whether this holder has a control down. */
  has(holder: string): boolean {
    return this.#held.has(holder);
  }

  /** A holder has at most one control, so a finger that slides moves its press. `undefined` lets go. */
  set(holder: string, control: Control | undefined): void {
    const previous = this.#held.get(holder);
    if (previous === control) return;
    this.#held.delete(holder);
    if (previous !== undefined && !this.isDown(previous)) this.onChange(previous, false);
    if (control === undefined) return;
    const wasDown = this.isDown(control);
    this.#held.set(holder, control);
    if (!wasDown) this.onChange(control, true);
  }

  /** As `set`, but it can also latch the control. Pressing a latched control takes the latch off. */
  press(holder: string, control: Control, latches = false): void {
    this.set(holder, control);
    if (!this.#latched.delete(control) && (latches || this.latchesNext)) this.#latched.add(control);
    if (!this.latchesNext) return;
    this.latchesNext = false;
    this.onLatchUsed();
  }

  /** Makes every holder whose name starts with `prefix` let go. Latches stay. */
  letGo(prefix = ""): void {
    for (const holder of [...this.#held.keys()]) if (holder.startsWith(prefix)) this.set(holder, undefined);
  }

  /** Takes every latch off. */
  unlatch(): void {
    for (const control of [...this.#latched]) {
      this.#latched.delete(control);
      if (!this.isDown(control)) this.onChange(control, false);
    }
  }

  /** Lets every control rise. */
  release(): void {
    this.letGo();
    this.unlatch();
  }
}

/** The capital letter or digit that is printed on a key, whatever Shift or another alphabet makes of it. */
export function printedKey({ key, code }: { key: string; code: string }): string {
  return /^[a-z\d]$/i.test(key) ? key.toUpperCase() : code.replace(/^(Key|Digit)/, "");
}
