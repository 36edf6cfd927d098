input.onButtonPressed(Button.A, function () {
    art.show_picture(art.wink)
})
input.onButtonPressed(Button.B, function () {
    art.show_picture(art.yawn)
})
art.show_picture(art.smile)
