// Written by the sprite editor. Edits here are overwritten.
namespace art {
    //% blockIdentity=art._sprite jres=art.rocket
    //% jres
    //% tags="player"
    export const rocket = bitmaps.ofBuffer(hex``);
    //% jres
    //% tags="player"
    export const rocket_1 = bitmaps.ofBuffer(hex``);
    //% whenUsed blockIdentity=art._frames jres=art.rocket
    export const rocket_frames = [rocket, rocket_1];
    //% whenUsed blockIdentity=art._interval jres=art.rocket
    export const rocket_interval = 120;
    //% blockIdentity=art._sprite jres=art.star
    //% jres
    export const star = bitmaps.ofBuffer(hex``);
    //% whenUsed blockIdentity=art._frames jres=art.star
    export const star_frames = [star];
    //% whenUsed blockIdentity=art._interval jres=art.star
    export const star_interval = 200;
}
//% color="#c2407a" icon="\uf1fc" weight=6
namespace art {
    //% blockId=art_sprite block="sprite $image" weight=70 shim=TD_ID constantShim
    //% image.fieldEditor=imagedropdown image.fieldOptions.columns=5 image.fieldOptions.width=250
    export function _sprite(image: Bitmap): Bitmap {
        return image;
    }
    //% blockId=art_frames block="frames of $image" weight=60 shim=TD_ID constantShim
    //% image.fieldEditor=imagedropdown image.fieldOptions.columns=5 image.fieldOptions.width=250
    export function _frames(image: Bitmap[]): Bitmap[] {
        return image;
    }
    //% blockId=art_interval block="ms a frame of $image" weight=50 shim=TD_ID constantShim
    //% image.fieldEditor=imagedropdown image.fieldOptions.columns=5 image.fieldOptions.width=250
    export function _interval(image: number): number {
        return image;
    }
}
