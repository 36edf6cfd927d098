; What the board's side needs and TypeScript cannot do, or not quickly. paint.asm says how values are laid out.

; `expand` in st7735.ts: r0 the wire's bytes, r1 the picture, r2 the byte of it to start from.
; It stops at the end of either buffer.
shieldExpand:
    push {r4, r5, r6, lr}
    ldr r3, [r1, #4]
    cmp r2, r3
    bhs .expanded
    adds r1, #8
    adds r3, r3, r1         ; r3: the picture's end
    adds r1, r1, r2
    ldr r2, [r0, #4]
    adds r0, #8
    adds r2, r2, r0
    subs r2, #3             ; r2: the last place for three bytes
    b .more
.pair:
    ldrb r4, [r1, #0]
    adds r1, #1
    lsrs r5, r4, #4         ; r5: the lower pixel
    lsls r6, r4, #28
    lsrs r4, r6, #28        ; r4: the upper pixel
    lsrs r6, r6, #24
    orrs r4, r6
    strb r4, [r0, #0]
    orrs r6, r5
    strb r6, [r0, #1]
    lsls r6, r5, #4
    orrs r6, r5
    strb r6, [r0, #2]
    adds r0, #3
    cmp r1, r3
    bhs .expanded
.more:
    cmp r0, r2
    bls .pair
.expanded:
    pop {r4, r5, r6, pc}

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
