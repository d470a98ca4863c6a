/* The clock of QEMU's microbit, a Cortex-M0. */
#include "board.h"

/* A register of the nRF51's first timer. */
#define TIMER(offset) (*(volatile uint32_t *)(0x40008000 + (offset)))
enum { START = 0x000, CAPTURE = 0x040, BIT_MODE = 0x508, PRESCALER = 0x510, CAPTURED = 0x540, MODE_32_BITS = 3 };

const uint32_t board_ticks_per_second = 16000000;

void board_start(void) {
    TIMER(BIT_MODE) = MODE_32_BITS;
    TIMER(PRESCALER) = 0;
    TIMER(START) = 1;
}

uint32_t board_ticks(void) {
    TIMER(CAPTURE) = 1;
    return TIMER(CAPTURED);
}
