; 72 is the arena's own header, and HEADER_AT in wild-jobs.ts.
paintInArena:
    push {r4, lr}
    adds r1, #72
    bl shieldPaint
    pop {r4, pc}

expandInArena:
    push {r4, lr}
    adds r0, #72
    bl shieldExpand
    pop {r4, pc}

copyInArena:
    push {r4, lr}
    adds r0, #72
    bl shieldCopy
    pop {r4, pc}
