from microbit import *

# Press Run. Then press buttons A and B, or open the chart and tilt the board.
display.show(Image.HAPPY)
print("Hello from MicroPython!")

while True:
    if button_a.was_pressed():
        display.show(Image.HEART)
    if button_b.was_pressed():
        display.show(Image.HAPPY)
    print("tilt", accelerometer.get_x())
    sleep(500)
