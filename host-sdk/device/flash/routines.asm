; Runs from RAM on both chips, so it keeps to ARMv6-M. It uses no stack: sp points at the next hash.
; `npm run assemble` writes routines.ts, and takes r11 for r10.
; What comes before writePages is whole by itself, and is uploaded first.
; hashAll and writePages take the page size in r0 and leave their hashes, 8 bytes a page, from the address in r1.

; Hashes the pages from address 0 up to r2. After their hashes it leaves a digest of each sixteen of them.
hashAll:
    mov r10, r0
    mov sp, r1
    mov r8, r1
    mov r12, r2
    movs r0, #0
nextPage:
    bl feedWatchdog
    bl hashPage
    cmp r0, r12
    bne nextPage
    mov r0, r8
    mov r12, sp
    movs r1, #128
    mov r10, r1
nextGroup:
    bl hashPage
    cmp r0, r12
    bne nextGroup
    bkpt #0

; A watchdog that the last program started outlives the reset. Writes its eight reload registers. Changes r6 and r7.
feedWatchdog:
    ldr r6, watchdogReloads
    ldr r7, watchdogKey
    str r7, [r6, #0]
    str r7, [r6, #4]
    str r7, [r6, #8]
    str r7, [r6, #12]
    str r7, [r6, #16]
    str r7, [r6, #20]
    str r7, [r6, #24]
    str r7, [r6, #28]
    bx lr

; Murmur3's block loop with two seeds, over the page at r0. Leaves r0 at the next page, and sp past the hash.
; Its factors, in r4 and r5, are 17 and 19 modulo 32, which are also its two rotations to the right.
hashPage:
    mov r9, r0
    add r9, r10
    adr r1, constants
    ldmia r1!, {r2, r3, r4, r5, r7}
    movs r6, #5
hashFourWords:
    ldmia r0!, {r1}
    muls r1, r4
    rors r1, r4
    muls r1, r5
    eors r2, r1
    eors r3, r1
    rors r2, r5
    rors r3, r5
    muls r2, r6
    muls r3, r6
    adds r2, r2, r7
    adds r3, r3, r7
    ldmia r0!, {r1}
    muls r1, r4
    rors r1, r4
    muls r1, r5
    eors r2, r1
    eors r3, r1
    rors r2, r5
    rors r3, r5
    muls r2, r6
    muls r3, r6
    adds r2, r2, r7
    adds r3, r3, r7
    ldmia r0!, {r1}
    muls r1, r4
    rors r1, r4
    muls r1, r5
    eors r2, r1
    eors r3, r1
    rors r2, r5
    rors r3, r5
    muls r2, r6
    muls r3, r6
    adds r2, r2, r7
    adds r3, r3, r7
    ldmia r0!, {r1}
    muls r1, r4
    rors r1, r4
    muls r1, r5
    eors r2, r1
    eors r3, r1
    rors r2, r5
    rors r3, r5
    muls r2, r6
    muls r3, r6
    adds r2, r2, r7
    adds r3, r3, r7
    cmp r0, r9
    bne hashFourWords
    mov r1, sp
    stmia r1!, {r2, r3}
    mov sp, r1
    bx lr

    .balign 4
watchdogReloads:
    .word 0x40010600
watchdogKey:
    .word 0x6e524635
constants:
    .word 0x2f9be6cc
    .word 0x1ec3a6c8
    .word 0xcc9e2d51
    .word 0x1b873593
    .word 0xe6546b64

; Works through the jobs that follow `state`, and clears each when it is done. A zero ends them.
; A job is: page << 24 | first word << 12 | word count << 1 | whether to erase. Its words come as packer.ts says.
writePages:
    mov r10, r0
    mov sp, r1
    adr r7, state
    adds r7, #16
    mov r12, r7
nextJob:
    bl feedWatchdog
    mov r1, r12
    ldr r1, [r1, #0]
    cmp r1, #0
    beq finished
    lsrs r0, r1, #24
    mov r2, r10
    muls r0, r2
    ldr r6, nvmcConfig
    lsrs r2, r1, #1
    bcc erased
    movs r2, #2
    str r2, [r6, #0]
    str r0, [r6, #4]
    bl awaitFlash
erased:
    movs r4, #1             ; r4: the flags that are left, under a set bit
    str r4, [r6, #0]
    bl awaitFlash
    lsls r2, r1, #8
    lsrs r2, r2, #20
    lsls r2, r2, #2
    adds r0, r0, r2         ; r0: the next halfword of flash
    lsls r2, r1, #20
    lsrs r2, r2, #21
    lsls r2, r2, #2
    adds r2, r2, r0
    mov r8, r2              ; r8: the end of the job's words
    b nextItem
readFlags:
    bl receive
    lsls r4, r4, #16
    orrs r4, r1
readItem:
    bl receive
    movs r3, #1             ; r3: how many halfwords the item gives
    lsrs r4, r4, #1
    bcc put
    lsls r3, r1, #29
    lsrs r3, r3, #29
    adds r3, #2
    lsrs r1, r1, #3
    lsls r1, r1, #1
    subs r5, r0, r1         ; r5: where they are copied from
copy:
    ldrh r1, [r5, #0]
    adds r5, #2
put:
    adds r0, #2
    lsls r2, r0, #30
    beq wordIsWhole
    mov r9, r1
    b wasPut
wordIsWhole:
    lsls r1, r1, #16
    add r1, r9
    subs r2, r0, #4
    str r1, [r2, #0]
    bl awaitFlash
wasPut:
    subs r3, #1
    bne copy
nextItem:
    cmp r0, r8
    bhs written
    cmp r4, #1
    bne readItem
    b readFlags
written:
    ldr r6, nvmcConfig
    movs r2, #0
    str r2, [r6, #0]
    mov r1, r12
    ldrb r0, [r1, #3]
    mov r2, r10
    muls r0, r2
    bl hashPage
    mov r1, r12
    movs r2, #0
    stmia r1!, {r2}
    mov r12, r1
    b nextJob
finished:
    bkpt #0

; Gives the ring's next halfword in r1, once the host has sent it. Changes r2, r3, r5, r6 and r7.
receive:
    adr r7, state
    ldmia r7!, {r1, r2, r3, r6}
    subs r7, #16
    cmp r1, r2
    beq ringIsEmpty
    ands r6, r2
    ldrh r1, [r3, r6]
    adds r2, #2
    str r2, [r7, #4]
    bx lr
ringIsEmpty:
    ldr r6, watchdogStatus
    ldr r6, [r6, #0]
    cmp r6, #0
    bne feedAndReceive
awaitMore:
    ldr r1, [r7, #0]
    cmp r1, r2
    beq awaitMore
feedAndReceive:
    mov r5, lr
    bl feedWatchdog
    mov lr, r5
    b receive

; Sends r0 zeros at 115200 baud from pin r1, through the UART that both chips have.
sendZeros:
    adr r7, uart
    ldmia r7!, {r2, r3, r4, r5}
    str r1, [r2, #12]
    str r3, [r2, #36]
    movs r1, #4
    str r1, [r2, #0]
    movs r1, #1
    str r1, [r4, #0]
    movs r1, #0
nextZero:
    bl feedWatchdog
    str r1, [r5, #0]
    ldr r3, [r5, #0]        ; lets the write land
    str r1, [r2, #28]
awaitSent:
    ldr r3, [r5, #0]
    cmp r3, #0
    beq awaitSent
    subs r0, #1
    bne nextZero
    bkpt #0

; The barrier (dsb) makes a Cortex-M4 finish the write before READY is read. Changes r2.
awaitFlash:
    .short 0xf3bf
    .short 0x8f4f
    ldr r2, nvmcReady
    ldr r2, [r2, #0]
    cmp r2, #0
    beq awaitFlash
    bx lr

    .balign 4
nvmcReady:
    .word 0x4001e400
nvmcConfig:
    .word 0x4001e504
; ENABLE, the value of BAUDRATE, STARTTX and TXDRDY.
uart:
    .word 0x40002500
    .word 0x01d7e000
    .word 0x40002008
    .word 0x4000211c
watchdogStatus:
    .word 0x40010400
; The host writes four words here: the bytes that it has sent, the bytes that have been taken, the ring's address,
; and the ring's size less one.
state:
