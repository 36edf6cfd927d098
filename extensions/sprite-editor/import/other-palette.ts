import { showDialog } from "../../sdk/lit/widgets/dialog.js";
import type { Artwork, JresContents } from "../model/formats/jres.js";
import { nearestIndices, recoloured } from "../model/recolouring.js";
import { checkLimits, hasColourSprites, withArtworks } from "../model/sprites.js";
import type { Studio } from "../model/studio.js";
import type { ProjectLink } from "../project-link.js";

/** Asks what to do about art that was drawn in another palette, and gives the art to add. Undefined if cancelled. */
export async function settlePalette(
  name: string,
  { artworks, foreign, palette }: JresContents,
  studio: Studio,
  project: ProjectLink,
): Promise<Artwork[] | undefined> {
  if (palette) await project.refresh();
  if (!palette || palette.join() === project.palette.join()) return artworks;
  // Before the palette changes, so that a refusal changes nothing.
  checkLimits(withArtworks(studio.collection, artworks, foreign));
  const affected = hasColourSprites(studio.collection)
    ? "the program and of the sprites that are here"
    : "the program";
  const answer = await showDialog<"nearest" | "palette" | undefined>({
    heading: `${name} has other colours`,
    body: project.whyNoPalette
      ? `${project.whyNoPalette} Its colours are ${JSON.stringify(palette)}.`
      : `Its palette keeps its art as it was drawn, and changes the colours of ${affected}. Or each pixel can take the nearest colour that this project has.`,
    buttons: [
      { label: "Cancel", value: undefined },
      { label: "Use the nearest colours", value: "nearest" },
      ...(project.whyNoPalette
        ? []
        : [{ label: "Use its palette", value: "palette", kind: "primary" } as const]),
    ],
  });
  if (answer === "palette") await project.changePalette(palette);
  if (answer !== "nearest") return answer && artworks;
  const moves = nearestIndices(palette, project.palette);
  return artworks.map((artwork) =>
    artwork.led ? artwork : { ...artwork, frames: artwork.frames.map((frame) => recoloured(frame, moves)) },
  );
}
