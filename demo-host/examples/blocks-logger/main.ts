input.onButtonPressed(Button.AB, function () {
    datalogger.deleteLog()
})
datalogger.mirrorToSerial(true)
loops.everyInterval(1000, function () {
    datalogger.log(
    datalogger.createCV("temperature", input.temperature()),
    datalogger.createCV("light", input.lightLevel())
    )
    led.toggle(2, 2)
})
