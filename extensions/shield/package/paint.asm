; The board's version of `run` in paint.ts, which says what a job means. MakeCode assembles only Thumb-1.
;
; A Buffer is a vtable, its length, then its bytes. An object is a vtable, then its fields in the order
; of their declaration. A whole number n is held as 2n + 1, and so is the result.
;
; Whatever the job holds, nothing is written outside the target: each column is checked against its length.

; r0 the job, r1 the target, r2 the source
shieldPaint:
    push {r4, r5, r6, r7, lr}
    push {r0, r1, r2}
    bl shieldPaintWords
    cmp r0, #0
    beq .column
    b .return

.column:
    ldr r0, [sp, #0]
    ldr r1, [r0, #8]        ; job.columns--
    subs r1, #2
    bmi .missed
    str r1, [r0, #8]

    ldr r4, [r0, #16]       ; job.targetAt += job.targetStride
    ldr r1, [r0, #20]
    adds r1, r1, r4
    subs r1, #1
    str r1, [r0, #16]
    asrs r4, r4, #1         ; r4: the pixel to write
    bmi .missed
    ldr r7, [r0, #12]       ; job.rows
    asrs r7, r7, #1
    bmi .missed
    adds r7, r7, r4         ; r7: the pixel after the last
    ldr r3, [sp, #4]
    ldr r1, [r3, #4]
    lsls r1, r1, #1
    cmp r7, r1
    bhi .missed
    adds r3, #8             ; r3: the target's bytes

    ldr r2, [r0, #32]       ; job.column += job.columnStep
    ldr r1, [r0, #36]
    adds r1, r1, r2
    subs r1, #1
    str r1, [r0, #32]
    asrs r2, r2, #17
    ldr r1, [r0, #28]       ; job.sourceStride
    asrs r1, r1, #1
    muls r2, r1
    ldr r1, [r0, #24]       ; job.sourceAt
    asrs r1, r1, #1
    ldr r5, [sp, #8]
    adds r5, #8
    adds r5, r5, r1
    adds r5, r5, r2         ; r5: the source's column
    ldr r6, [r0, #40]       ; job.row
    asrs r6, r6, #1         ; r6: the source's row, in 65,536ths
    ldr r1, [r0, #44]       ; job.rowStep
    asrs r1, r1, #1
    mov r12, r1

    ldr r1, [r0, #4]        ; job.mode
    asrs r1, r1, #1
    mov lr, r1
    cmp r1, #4
    blo .sample
    beq .map
    ldr r2, [r0, #48]       ; job.color
    lsls r2, r2, #27
    lsrs r2, r2, #28
    mov r12, r2
    cmp r1, #5
    beq .stamp
    b .fill

.missed:
    movs r0, #1
    b .return

; Copy, Overlay, Touch and Differ
.sample:
    cmp r4, r7
    bhs .column
    lsrs r0, r6, #17
    ldrb r1, [r5, r0]
    bcs .sampleHigh
    mov r0, lr
    cmp r0, #0
    beq .copyPair
.sampleLow:
    lsls r1, r1, #28
    lsrs r1, r1, #28
    b .sampled
.sampleHigh:
    lsrs r1, r1, #4
.sampled:
    add r6, r12
    mov r0, lr
    cmp r0, #1
    bhi .compare
    blo .put
    cmp r1, #0
    bne .put
    adds r4, #1
    b .sample

; Two pixels go as one byte where they share a byte on both sides.
.copyPair:
    movs r2, #1
    lsls r2, r2, #16
    mov r0, r12
    cmp r0, r2
    bne .sampleLow
    lsrs r0, r4, #1
    bcs .sampleLow
    subs r2, r7, r4
    cmp r2, #2
    blo .sampleLow
    strb r1, [r3, r0]
    adds r4, #2
    add r6, r12
    add r6, r12
    b .sample

.map:
    cmp r4, r7
    bhs .nextColumn
    lsrs r0, r4, #1
    ldrb r1, [r3, r0]
    bcs .mapHigh
    lsls r1, r1, #28
    lsrs r1, r1, #24
.mapHigh:
    lsrs r1, r1, #4
    ldrb r1, [r5, r1]
    lsls r1, r1, #28
    lsrs r1, r1, #28
    b .put

.stamp:
    cmp r4, r7
    bhs .nextColumn
    lsrs r0, r6, #19
    ldrb r1, [r5, r0]
    lsls r0, r6, #13
    lsrs r0, r0, #29
    lsrs r1, r0
    movs r0, #1
    lsls r0, r0, #16
    adds r6, r6, r0
    lsrs r1, r1, #1
    mov r1, r12
    bcs .put
    adds r4, #1
    b .stamp

.fill:
    subs r2, r7, r4
    beq .nextColumn
    mov r1, r12
    lsrs r0, r4, #1
    bcs .put
    cmp r2, #2
    blo .put
    lsls r2, r1, #4
    orrs r1, r2
    lsrs r2, r7, #1
.fillPair:
    strb r1, [r3, r0]
    adds r0, #1
    cmp r0, r2
    blo .fillPair
    lsls r4, r0, #1
    b .fill

.nextColumn:
    b .column

; Writes the colour in r1, then goes on in the job's mode.
.put:
    lsrs r0, r4, #1
    ldrb r2, [r3, r0]
    bcs .putHigh
    lsrs r2, r2, #4
    lsls r2, r2, #4
    b .store
.putHigh:
    lsls r2, r2, #28
    lsrs r2, r2, #28
    lsls r1, r1, #4
.store:
    orrs r2, r1
    strb r2, [r3, r0]
    adds r4, #1
    mov r0, lr
    cmp r0, #4
    blo .sample
    beq .map
    cmp r0, #5
    beq .stamp
    b .fill

; r0 is the mode, and r1 the source's colour.
.compare:
    lsrs r2, r4, #1
    ldrb r2, [r3, r2]
    bcs .compareHigh
    lsls r2, r2, #28
    lsrs r2, r2, #24
.compareHigh:
    lsrs r2, r2, #4
    adds r4, #1
    cmp r0, #3
    beq .differ
    muls r1, r2
    movs r2, #0
.differ:
    cmp r1, r2
    beq .sample
    movs r0, #3

.return:
    add sp, #12
    pop {r4, r5, r6, r7, pc}
