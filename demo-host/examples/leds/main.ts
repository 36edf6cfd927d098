// Draw an LED picture in the Sprites extension, then show it here:
// art.picture.showImage(0);
basic.showIcon(IconNames.SmallDiamond);
