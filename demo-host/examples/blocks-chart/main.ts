basic.forever(function () {
    serial.writeValue("die", randint(1, 6))
    serial.writeValue("tilt", input.acceleration(Dimension.X))
    basic.pause(100)
})
