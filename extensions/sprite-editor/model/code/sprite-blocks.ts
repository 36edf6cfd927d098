// The blocks that offer the sprites on the micro:bit. Arcade lists them in its own gallery.
import { NAMESPACE } from "../formats/jres.js";
import { qualified, type Sprite } from "../sprites.js";

/** No sprite's constant can be called this. */
export const SHOW_PICTURE = "show_picture";

/** Each is a block with a list of the constants that name it as their `blockIdentity`. */
const PICKERS = {
  picture: { type: "Image", text: "LED picture $image", weight: 80 },
  sprite: { type: "Bitmap", text: "sprite $image", weight: 70 },
  frames: { type: "Bitmap[]", text: "frames of $image", weight: 60 },
  interval: { type: "number", text: "ms a frame of $image", weight: 50 },
};

type Picker = keyof typeof PICKERS;

/**
 * The annotation that lists one of a sprite's constants in a block, if any does. Former names are listed too, since
 * in MakeCode a block whose choice has gone takes the first in its list. Our copy of it shows none that is hidden.
 */
export function listing({ id, led, formerNames }: Sprite, constant: string): string | undefined {
  const part = constant.split("_")[1];
  if (part && (led || (part !== "frames" && part !== "interval"))) return undefined;
  const picker = part ?? (led ? "picture" : "sprite");
  // `jres` gives it the sprite's icon.
  return `blockIdentity=${qualified(`_${picker}`)} jres=${qualified(id)}${formerNames?.includes(constant) ? " blockHidden" : ""}`;
}

function pickerCode(picker: Picker): string {
  const { type, text, weight } = PICKERS[picker];
  return `    //% blockId=art_${picker} block="${text}" weight=${weight} shim=TD_ID constantShim
    //% image.fieldEditor=imagedropdown image.fieldOptions.columns=5 image.fieldOptions.width=250
    export function _${picker}(image: ${type}): ${type} {
        return image;
    }
`;
}

/** A block with an empty list stops MakeCode from loading any, and `Bitmap` goes with the last sprite. */
function hiddenPickerCode(picker: Picker): string {
  return `    //% blockId=art_${picker} block="${PICKERS[picker].text}" blockHidden shim=TD_ID constantShim
    export function _${picker}(image: any): any {
        return image;
    }
    //% whenUsed blockIdentity=${qualified(`_${picker}`)} block="none"
    export const _no_${picker}: any = undefined;
`;
}

function showCode(pictures: readonly Sprite[]): string {
  const plays = pictures
    .filter(({ frames }) => frames.length > 1)
    .map(
      ({ id }) =>
        `if (image == ${id}) for (const frame of ${id}_frames) frame.showImage(0, ${id}_interval);\n        else `,
    );
  return `    /** Shows an LED picture. One with frames plays once. */
    //% blockId=art_show block="show $image" image.shadow=art_picture weight=90${pictures.length > 0 ? "" : " blockHidden"}
    export function ${SHOW_PICTURE}(image: Image): void {
        ${plays.join("")}image.showImage(0);
    }
`;
}

/** A block that has nothing to offer leaves the toolbox. It stays defined, since the program may still hold it. */
export function blocksCode(sprites: readonly Sprite[]): string {
  const pictures = sprites.filter(({ led }) => led);
  const blocks = [
    showCode(pictures),
    (pictures.length > 0 ? pickerCode : hiddenPickerCode)("picture"),
    ...(["sprite", "frames", "interval"] as const).map(
      pictures.length < sprites.length ? pickerCode : hiddenPickerCode,
    ),
  ];
  return `//% color="#c2407a" icon="\\uf1fc" weight=6\nnamespace ${NAMESPACE} {\n${blocks.join("")}}\n`;
}
