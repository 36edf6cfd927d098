; The quick way through a job of paint.asm that copies, overlays or touches without stretching: eight pixels at a time.
; It crosses the rectangle in bands that are one word of the target high, so that a band's edges are one mask.
;
; r0 the job, r1 the target, r2 the source. It changes r0 to r7, and gives what shieldPaint is to give, or 0 if it
; leaves the job alone. It may read the source's word before or after a column, and uses none of that.
shieldPaintWords:
    ldr r3, [r0, #4]        ; job.mode, up to Touch
    cmp r3, #5
    bhi .declined
    movs r4, #1
    lsls r4, r4, #17
    adds r4, #1
    ldr r3, [r0, #36]       ; job.columnStep and job.rowStep are ONE
    cmp r3, r4
    bne .declined
    ldr r3, [r0, #44]
    cmp r3, r4
    bne .declined
    ldr r3, [r0, #24]       ; job.sourceAt and job.sourceStride are whole words
    ldr r4, [r0, #28]
    orrs r3, r4
    lsrs r3, r3, #1
    lsls r3, r3, #30
    bne .declined
    ldr r5, [r0, #20]       ; r5: job.targetStride, whole words too
    asrs r5, r5, #1
    lsls r3, r5, #29
    bne .declined
    ldr r6, [r0, #8]        ; r6: the last column
    asrs r6, r6, #1
    subs r6, #1
    ldr r7, [r0, #12]       ; r7: the last row
    asrs r7, r7, #1
    subs r7, #1
    movs r3, r5             ; none of the three is negative, or large enough to overflow
    orrs r3, r6
    orrs r3, r7
    lsrs r3, r3, #15
    bne .declined
    ldr r4, [r0, #16]       ; r4: job.targetAt
    asrs r4, r4, #1
    bmi .declined
    movs r3, r5             ; the last pixel lies in the target
    muls r3, r6
    adds r3, r3, r4
    adds r3, r3, r7
    lsrs r3, r3, #1
    mov r12, r3
    ldr r3, [r1, #4]
    cmp r3, r12
    bhi .accepted
.declined:
    movs r0, #0
    bx lr

.accepted:
    push {lr}
    sub sp, #24
    adds r6, #1
    str r6, [sp, #0]        ; the columns
    ldr r3, [r0, #4]
    str r3, [sp, #4]        ; the mode
    lsrs r5, r5, #1
    mov r12, r5             ; r12: the bytes of a target's column
    lsls r6, r4, #29
    lsrs r6, r6, #29        ; r6: the pixels of the first word that lie above the rectangle
    adds r7, r7, r6
    str r7, [sp, #8]        ; the last row, counted from the top of the band
    lsrs r4, r4, #3
    lsls r4, r4, #2
    adds r4, r4, r1
    adds r4, #8             ; r4: the target's word
    movs r7, #0
    mvns r7, r7
    lsls r1, r6, #2
    lsls r7, r1             ; r7: the band's pixels that lie in the rectangle

    ldr r1, [r0, #28]
    asrs r1, r1, #1
    mov lr, r1              ; lr: the bytes of a source's column
    ldr r3, [r0, #32]       ; job.column
    asrs r3, r3, #17
    muls r3, r1
    ldr r1, [r0, #24]
    asrs r1, r1, #1
    adds r3, r3, r1
    adds r3, r3, r2
    adds r3, #8
    ldr r5, [r0, #40]       ; job.row
    asrs r5, r5, #17
    subs r5, r5, r6
    asrs r1, r5, #3
    lsls r1, r1, #2
    adds r3, r3, r1         ; r3: the first of the two source words that meet the target's
    lsls r5, r5, #29
    lsrs r5, r5, #27        ; r5: the bits of it that lie above

    movs r1, #17
    lsls r0, r1, #8
    orrs r1, r0
    lsls r0, r1, #16
    orrs r1, r0
    str r1, [sp, #12]       ; 0x11111111

.band:
    str r3, [sp, #16]
    str r4, [sp, #20]
    ldr r6, [sp, #0]        ; r6: the columns that are left
    ldr r0, [sp, #8]
    subs r0, #8
    str r0, [sp, #8]
    bpl .eightPixels
    mvns r0, r0
    lsls r0, r0, #2
    lsls r7, r0
    lsrs r7, r0

.eightPixels:
    ldr r0, [r3, #0]
    ldr r1, [r3, #4]
    lsrs r0, r5
    movs r2, #32
    subs r2, r2, r5
    lsls r1, r2
    orrs r0, r1
    ands r0, r7             ; r0: the source's pixels
    ldr r2, [sp, #4]
    cmp r2, #3
    blo .copyAll
    lsrs r1, r0, #1
    orrs r1, r0
    lsrs r2, r1, #2
    orrs r1, r2
    ldr r2, [sp, #12]
    ands r1, r2
    beq .nextWord
    lsls r2, r1, #4
    subs r1, r2, r1         ; r1: all the bits of those that are not transparent
    ldr r2, [sp, #4]
    cmp r2, #3
    beq .lay
    ldr r2, [r4, #0]
    tst r2, r1
    beq .nextWord
    movs r0, #3
    b .painted
.copyAll:
    movs r1, r7
.lay:
    ldr r2, [r4, #0]
    bics r2, r1
    orrs r2, r0
    str r2, [r4, #0]
.nextWord:
    add r3, lr
    add r4, r12
    subs r6, #1
    bne .eightPixels

    ldr r3, [sp, #16]
    ldr r4, [sp, #20]
    adds r3, #4
    adds r4, #4
    mvns r7, r6
    ldr r0, [sp, #8]
    cmp r0, #0
    bge .band
    movs r0, #1
.painted:
    add sp, #24
    pop {pc}

; `copy` in paint.ts: r0 the target, r1 the source. The runtime's own copying goes byte by byte.
shieldCopy:
    push {r4, r5, r6, r7, lr}
    ldr r2, [r0, #4]
    ldr r3, [r1, #4]
    cmp r2, r3
    bls .counted
    movs r2, r3             ; r2: the bytes that are left
.counted:
    adds r0, #8
    adds r1, #8
    b .moreBlocks
.block:
    ldmia r1!, {r3, r4, r5, r6, r7}
    stmia r0!, {r3, r4, r5, r6, r7}
.moreBlocks:
    subs r2, #20
    bhs .block
    adds r2, #20
    b .moreBytes
.oneByte:
    ldrb r3, [r1, r2]
    strb r3, [r0, r2]
.moreBytes:
    subs r2, #1
    bhs .oneByte
    pop {r4, r5, r6, r7, pc}
