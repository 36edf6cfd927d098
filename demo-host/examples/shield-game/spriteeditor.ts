// Written by the sprite editor. Edits here are overwritten.
namespace art {
    //% fixedInstance jres
    //% tags="player"
    export const rocket = bitmaps.ofBuffer(hex``);
    //% fixedInstance jres
    //% tags="player"
    export const rocket_1 = bitmaps.ofBuffer(hex``);
    export const rocket_frames = [rocket, rocket_1];
    export const rocket_interval = 120;
    //% fixedInstance jres
    export const star = bitmaps.ofBuffer(hex``);
}
