/** The buffers of UARTE, TWIM and SPIM, which have these registers in common. */
export const RXD = { PTR: 0x534, MAXCNT: 0x538, AMOUNT: 0x53c };
/** The registers of the buffer that is sent. */
export const TXD = { PTR: 0x544, MAXCNT: 0x548, AMOUNT: 0x54c };
