import { html, nothing, type TemplateResult } from "lit";
import type { Holds } from "../../protocol/support/page/holds.js";
import { str } from "../../protocol/support/localize/english.js";
import { msg } from "../../protocol/support/localize/locale.js";
import type { Control } from "./controls.js";
import { BOARD_KEYS, SHIELD_KEYS } from "./keys.js";

const KEY_NAMES = new Map(
  [BOARD_KEYS, SHIELD_KEYS].flatMap(Object.entries<Control>).map(([key, control]) => [control, key]),
);

/** A button that acts for as long as it is held. The panel around it listens for keys. */
export function holdButton(
  holds: Holds<Control>,
  control: Control,
  label: string,
  content: unknown,
): TemplateResult {
  const key = KEY_NAMES.get(control);
  const holder = `pointer:${control}`;
  const down = ({ shiftKey, button }: MouseEvent): void =>
    holds.press(holder, control, shiftKey || button === 2);
  const up = (): void => holds.set(holder, undefined);
  // A click without a pointer comes from assistive technology.
  const click = (event: MouseEvent): void => {
    if (event.detail !== 0) return;
    down(event);
    up();
  };
  return html`<button
    data-control=${control}
    aria-label=${label}
    aria-keyshortcuts=${key ?? nothing}
    title=${key ? msg(str`${label} (key ${key.replace("Arrow", "")}). With Shift, it stays down.`) : msg(str`${label}. With Shift, it stays down.`)}
    aria-pressed=${holds.isDown(control)}
    @pointerdown=${down}
    @pointerup=${up}
    @pointerleave=${up}
    @pointercancel=${up}
    @click=${click}
    @contextmenu=${(event: Event) => event.preventDefault()}
  >
    ${content}
  </button>`;
}
