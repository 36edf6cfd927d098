// Written by the Greeting extension. Edits here are overwritten.
namespace greeting {
    //% block="say greeting"
    export function say(): void {
        const text = "Hello!"
        serial.writeLine(text)
        basic.showString(text)
    }
}
