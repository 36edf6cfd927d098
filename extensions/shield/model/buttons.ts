import type { Button } from "./wire.js";

/** Which buttons are down. A finger, a key and a gamepad may hold one together: it rises when the last lets go. */
export class Buttons {
  readonly #holders = new Map<string, Button>();

  constructor(private readonly onChange: (button: Button, down: boolean) => void) {}

  isDown(button: Button): boolean {
    return [...this.#holders.values()].includes(button);
  }

  heldBy(holder: string): Button | undefined {
    return this.#holders.get(holder);
  }

  /** A holder has at most one button, so a finger that slides moves its press. Undefined lets go. */
  set(holder: string, button: Button | undefined): void {
    const previous = this.#holders.get(holder);
    if (previous === button) return;
    this.#holders.delete(holder);
    if (previous && !this.isDown(previous)) this.onChange(previous, false);
    if (!button) return;
    const wasDown = this.isDown(button);
    this.#holders.set(holder, button);
    if (!wasDown) this.onChange(button, true);
  }

  release(matches: (holder: string) => boolean = () => true): void {
    for (const holder of [...this.#holders.keys()].filter(matches)) this.set(holder, undefined);
  }
}
