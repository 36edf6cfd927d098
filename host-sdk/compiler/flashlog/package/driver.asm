; What driver.ts needs and TypeScript cannot do. A number arrives as a plain integer, and n is returned as 2n + 1.

; r0 an address
flashlogHalfWord:
    ldrh r0, [r0, #0]
    lsls r0, r0, #1
    adds r0, #1
    bx lr

; r0 a Buffer, which is a vtable, its length, then its bytes
flashlogAddressOf:
    adds r0, #8
    lsls r0, r0, #1
    adds r0, #1
    bx lr

; r0 a pin's id
flashlogPinAddress:
    push {r4, lr}
    bl pins::getPinAddress
    lsls r0, r0, #1
    adds r0, #1
    pop {r4, pc}

; r0 a Buffer of five words: a function's address, and its four arguments
flashlogCall:
    push {r4, lr}
    ldr r4, [r0, #8]
    ldr r1, [r0, #16]
    ldr r2, [r0, #20]
    ldr r3, [r0, #24]
    ldr r0, [r0, #12]
    blx r4
    lsls r0, r0, #1
    adds r0, #1
    pop {r4, pc}
