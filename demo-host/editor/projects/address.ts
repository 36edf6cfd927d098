import type { ProjectStore } from "makedock/project";

const hashOf = (id: string): string => `#${encodeURIComponent(id)}`;

/** The id of the stored project that the page's address names, if it names one. */
export async function projectInAddress(store: ProjectStore): Promise<string | undefined> {
  const { hash } = location;
  return (await store.list()).find(({ id }) => hashOf(id) === hash)?.id;
}

/** Puts the open project in the address, so that a reload or a bookmark finds it again. */
export function showInAddress(id: string): void {
  history.replaceState(null, "", hashOf(id));
}

/** Gives a parameter of the page's address and removes it, so that it does not count again after a reload. */
export function takeFromAddress(name: string): string | undefined {
  const address = new URL(location.href);
  const value = address.searchParams.get(name);
  if (value === null) return undefined;
  address.searchParams.delete(name);
  history.replaceState(history.state, "", address);
  return value;
}
