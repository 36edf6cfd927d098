// The Greeting extension writes greeting.say()
// into example.ts.
basic.forever(() => {
  greeting.say();
  basic.pause(500);
});
