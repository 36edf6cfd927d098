let x = 72
basic.forever(function () {
    if (controller.left.isPressed()) {
        x += -2
    }
    if (controller.right.isPressed()) {
        x += 2
    }
    screen().fill(8)
    screen().drawTransparentBitmap(art.star, 30, 20)
    screen().drawTransparentBitmap(art.rocket, x, 100)
})
