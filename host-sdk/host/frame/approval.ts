import { MakeDockError } from "../../../protocol/errors.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { refuse } from "../../../protocol/support/refuse.js";
import { parseUrl } from "../../../protocol/support/url.js";
import type { HostOptions } from "../options.js";

type AllowLists = Pick<HostOptions, "approvedUrls" | "trustedUrls" | "targetConfig">;

/**
 * The address to load for `url`, on a page with this base URL and origin.
 * @throws a `MakeDockError` that says why it may not be loaded.
 */
export function approveUrl(url: string, lists: AllowLists, page: { base: string; origin: string }): URL {
  const address = parseUrl(url, page.base);
  if (!address || !/^https?:$/.test(address.protocol))
    refuse(english(str`An extension needs an http or https URL, and "${url}" is not one.`));
  const isIn = (list?: readonly string[]): boolean =>
    [list ?? []].flat().some((entry) => parseUrl(entry, page.base)?.href === address.href);
  if (isIn(lists.trustedUrls)) return address;

  const packages = lists.targetConfig?.packages;
  if (
    ![lists.approvedUrls, packages?.approvedEditorExtensionUrls, packages?.approvedEditorExtensions].some(
      isIn,
    )
  ) {
    throw new MakeDockError(
      "denied",
      english(
        str`${address.href} is not approved. Add exactly this URL to approvedUrls or targetconfig.json.`,
      ),
    );
  }
  if (address.origin === page.origin) {
    throw new MakeDockError(
      "denied",
      english(
        str`${address.href} has the editor's own origin, where no sandbox can hold it. Serve it from another origin, or add it to trustedUrls.`,
      ),
    );
  }
  return address;
}
