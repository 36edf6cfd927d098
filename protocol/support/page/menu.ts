/**
 * The click handler of a button whose menu is the element after it, which is `hidden` at first. Escape closes the
 * menu, and so does a press or the focus elsewhere. The `popover` attribute would do this, but Safari 16 lacks it.
 */
export function toggleMenu({ currentTarget }: Event): void {
  const button = currentTarget as HTMLElement;
  const menu = button.nextElementSibling as HTMLElement;
  if (!menu.hidden) return closeMenu(menu);
  menu.hidden = false;
  button.setAttribute("aria-expanded", "true");

  const open = new AbortController();
  const page = button.ownerDocument;
  const options = { capture: true, signal: open.signal };
  const closeIfElsewhere = (event: Event): void => {
    if (!event.composedPath().some((target) => target === menu || target === button)) closeMenu(menu);
  };
  const closeOnEscape = (event: KeyboardEvent): void => {
    if (event.key !== "Escape") return;
    event.stopPropagation();
    closeMenu(menu);
  };
  listening.set(menu, open);
  page.addEventListener("pointerdown", closeIfElsewhere, options);
  page.addEventListener("focusin", closeIfElsewhere, options);
  page.addEventListener("keydown", closeOnEscape, options);
  // A press inside a frame reaches this page only as a loss of focus.
  page.defaultView?.addEventListener("blur", () => closeMenu(menu), { signal: open.signal });
}

const listening = new WeakMap<HTMLElement, AbortController>();

/** Closes a menu that `toggleMenu` opened. If it has the focus, its button gets that back. */
export function closeMenu(menu: HTMLElement): void {
  const button = menu.previousElementSibling as HTMLElement;
  listening.get(menu)?.abort();
  if (menu.matches(":focus-within")) button.focus();
  menu.hidden = true;
  button.setAttribute("aria-expanded", "false");
}
