// Written by the sprite editor. Edits here are overwritten.
namespace art {
    //% blockIdentity=art._picture jres=art.smile
    export const smile = images.createImage(`
        # # . # #
        # # . # #
        . . . . .
        # . . . #
        . # # # .
    `);
    //% whenUsed
    export const smile_frames = [smile];
    //% whenUsed
    export const smile_interval = 300;
    //% blockIdentity=art._picture jres=art.wink
    export const wink = images.createImage(`
        # # . . .
        # # . # #
        . . . . .
        # . . . #
        . # # # .
    `);
    export const wink_1 = images.createImage(`
        # # . # #
        # # . # #
        . . . . .
        # . . . #
        . # # # .
    `);
    //% whenUsed
    export const wink_frames = [wink, wink_1];
    //% whenUsed
    export const wink_interval = 300;
    //% blockIdentity=art._picture jres=art.yawn
    export const yawn = images.createImage(`
        . . . . .
        # # . # #
        . . . . .
        . # # # .
        . . . . .
    `);
    export const yawn_1 = images.createImage(`
        # # . # #
        . . . . .
        . # # # .
        . # . # .
        . # # # .
    `);
    //% whenUsed
    export const yawn_frames = [yawn, yawn_1];
    //% whenUsed
    export const yawn_interval = 300;
}
//% color="#c2407a" icon="\uf1fc" weight=6
namespace art {
    /** Shows an LED picture. One with frames plays once. */
    //% blockId=art_show block="show $image" image.shadow=art_picture weight=90
    export function show_picture(image: Image): void {
        if (image == wink) for (const frame of wink_frames) frame.showImage(0, wink_interval);
        else if (image == yawn) for (const frame of yawn_frames) frame.showImage(0, yawn_interval);
        else image.showImage(0);
    }
    //% blockId=art_picture block="LED picture $image" weight=80 shim=TD_ID constantShim
    //% image.fieldEditor=imagedropdown image.fieldOptions.columns=5 image.fieldOptions.width=250
    export function _picture(image: Image): Image {
        return image;
    }
}
