; What the board's side needs and TypeScript cannot do, or not quickly. paint.asm says how values are laid out.

; `expand` in st7735.ts: r0 the wire's bytes, r1 the picture, r2 the byte of it to start from.
; Four bytes of the picture become twelve, until either buffer has too few left.
;
; A byte b with the pixels h and l becomes the bytes ll, lh and hh, which as one number are b * 0x1011 + h * 0xffff0.
shieldExpand:
    push {r4, r5, r6, r7, lr}
    ldr r3, [r1, #4]
    cmp r2, r3
    bhs .expanded
    adds r1, #8
    adds r3, r3, r1
    subs r3, #4
    mov r12, r3             ; r12: the last place of four bytes in the picture
    adds r1, r1, r2
    ldr r3, [r0, #4]
    adds r0, #8
    adds r3, r3, r0
    subs r3, #12
    mov lr, r3              ; lr: the last place for twelve on the wire
    movs r2, #1
    lsls r3, r2, #20
    subs r3, #16
    lsls r2, r2, #12
    adds r2, #17
    b .more
.four:
    ldrb r4, [r1, #0]
    lsrs r7, r4, #4
    muls r4, r2
    muls r7, r3
    adds r4, r4, r7
    ldrb r5, [r1, #1]
    lsrs r7, r5, #4
    muls r5, r2
    muls r7, r3
    adds r5, r5, r7
    lsls r7, r5, #24
    orrs r4, r7
    lsrs r5, r5, #8
    ldrb r6, [r1, #2]
    lsrs r7, r6, #4
    muls r6, r2
    muls r7, r3
    adds r6, r6, r7
    lsls r7, r6, #16
    orrs r5, r7
    stmia r0!, {r4, r5}
    lsrs r6, r6, #16
    ldrb r4, [r1, #3]
    lsrs r7, r4, #4
    muls r4, r2
    muls r7, r3
    adds r4, r4, r7
    lsls r4, r4, #8
    orrs r6, r4
    stmia r0!, {r6}
    adds r1, #4
.more:
    cmp r1, r12
    bhi .expanded
    cmp r0, lr
    bls .four
.expanded:
    pop {r4, r5, r6, r7, pc}

; `driveBothWays` in board.ts: makes P0.26 and P1.00 outputs that drive high as well as low.
shieldDrivePins:
    movs r0, #5
    lsls r0, r0, #20
    adds r0, #7
    lsls r0, r0, #8         ; 0x50000700: PIN_CNF of P0
    movs r1, #3             ; output, input buffer off, standard drive
    lsls r2, r1, #8         ; 0x300: the distance to P1, and also DRIVE = H0H1
    str r1, [r0, r2]
    orrs r1, r2
    str r1, [r0, #104]
    bx lr
