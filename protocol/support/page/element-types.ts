// For the frameworks' lists of elements. Written without their own types, which an embedder may not have.

/** What React 19 takes for any element. */
export interface ElementProperties<Element> {
  id?: string;
  className?: string;
  slot?: string;
  key?: string | number;
  ref?: { current: Element | null } | ((element: Element | null) => void);
  style?: object;
  children?: unknown;
}

/** Vue's templates check a tag as if it were a component with these properties. */
export type VueElement<Element, Properties> = new () => Element & {
  $props: Properties & { id?: string; class?: unknown; style?: unknown };
};
