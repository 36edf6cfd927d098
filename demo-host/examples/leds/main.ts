// Draw an LED picture in the Sprites extension.
// It shows when the program starts.
// To show one later: art.picture.showImage(0);
