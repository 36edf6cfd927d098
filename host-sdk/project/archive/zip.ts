import { unzipSync } from "fflate";
import { MakeDockError } from "../../../protocol/errors.js";
import { checkFileSize } from "../../../protocol/limits.js";
import { english } from "../../../protocol/support/localize/english.js";
import { refuse } from "../../../protocol/support/refuse.js";
import { LARGEST_PROJECT, type Listing } from "./listing.js";

/** Nothing is inflated until it is read, and then to no more than the size that the zip states. */
export function listZip(zip: Uint8Array): Listing {
  const listing: Listing = new Map();
  const inflate = (wanted: string): Uint8Array =>
    unzip(zip, ({ name, originalSize }) => {
      if (name === wanted) checkFileSize(originalSize, LARGEST_PROJECT);
      return name === wanted;
    })[wanted]!;
  unzip(zip, ({ name }) => {
    if (!name.endsWith("/")) listing.set(name, () => inflate(name));
    return false;
  });
  return listing;
}

function unzip(
  zip: Uint8Array,
  filter: (entry: { name: string; originalSize: number }) => boolean,
): Record<string, Uint8Array> {
  try {
    return unzipSync(zip, { filter });
  } catch (cause) {
    if (cause instanceof MakeDockError) throw cause;
    refuse(english("The zip is damaged, or locked with a password."), { cause });
  }
}
