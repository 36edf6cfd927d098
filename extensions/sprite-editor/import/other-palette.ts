import { str } from "../../../protocol/support/localize/english.js";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import { showDialog } from "../../sdk/lit/widgets/dialog.js";
import type { Artwork, JresContents } from "../model/formats/jres.js";
import { nearestIndices, recolouredSprites } from "../model/recolouring.js";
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
  const effect = hasColourSprites(studio.collection)
    ? msg(
        "Its palette keeps its art as it was drawn, and changes the colours of the program and of the sprites that are here.",
      )
    : msg("Its palette keeps its art as it was drawn, and changes the colours of the program.");
  const answer = await showDialog<"nearest" | "palette" | undefined>({
    heading: msg(str`${name} has other colours`),
    body: project.whyNoPalette
      ? `${translated(project.whyNoPalette)} ${msg(str`Its colours are ${JSON.stringify(palette)}.`)}`
      : `${effect} ${msg("Or each pixel can take the nearest colour that this project has.")}`,
    buttons: [
      { label: msg("Cancel"), value: undefined },
      { label: msg("Use the nearest colours"), value: "nearest" },
      ...(project.whyNoPalette
        ? []
        : [{ label: msg("Use its palette"), value: "palette", kind: "primary" } as const]),
    ],
  });
  if (answer === "palette") await project.changePalette(palette);
  return answer === "nearest"
    ? recolouredSprites(artworks, nearestIndices(palette, project.palette))
    : answer && artworks;
}
