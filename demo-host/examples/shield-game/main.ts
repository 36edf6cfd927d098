// Catch the stars with left and right.
// Redraw them under Sprites.
let rocketX = 72;
let starX = 40;
let starY = 0;
let score = 0;

function newStar() {
  starX = Math.randomRange(0, 160 - art.star.width);
  starY = -art.star.height;
}

controller.A.onEvent(ControllerButtonEvent.Pressed, () => {
  score = 0;
  newStar();
});

basic.forever(() => {
  if (controller.left.isPressed()) rocketX -= 3;
  if (controller.right.isPressed()) rocketX += 3;
  rocketX = Math.constrain(rocketX, 0, 160 - art.rocket.width);
  starY += 1 + Math.min(score, 20) / 8;

  const rocketY = 118 - art.rocket.height;
  if (art.rocket.overlapsWith(art.star, starX - rocketX, starY - rocketY)) {
    score++;
    newStar();
  } else if (starY > 120) newStar();

  const flame = Math.idiv(input.runningTime(), art.rocket_interval) % art.rocket_frames.length;
  screen().fill(8);
  for (let dot = 0; dot < 24; dot++) screen().setPixel((dot * 67) % 160, (dot * dot * 13) % 120, 9);
  screen().drawTransparentBitmap(art.star, starX, starY);
  screen().drawTransparentBitmap(art.rocket_frames[flame], rocketX, rocketY);
  screen().print("Score " + score, 4, 4, 1);
});
