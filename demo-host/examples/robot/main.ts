// Press Flash. Then put the robot's sensors on the line,
// or bring something nearer than 15 cm.
basic.forever(() => {
  const isBlocked = robot.centimetres() < 15;
  let left = 60;
  let right = 60;
  if (isBlocked) left = right = 0;
  else if (robot.leftSeesLine() && !robot.rightSeesLine()) left = 15;
  else if (robot.rightSeesLine() && !robot.leftSeesLine()) right = 15;

  robot.drive(left, right);
  robot.lights(left < 60, right < 60);
  serial.writeValue("wheel.left", left);
  serial.writeValue("wheel.right", right);
  basic.pause(100);
});
