/* The clock of QEMU's mps2-an386, a Cortex-M4. */
#include "board.h"

/* The board's first timer, which counts down. */
#define TIMER ((volatile struct { uint32_t control, value, reload; } *)0x40000000)
/* The coprocessor access register, which switches the floating-point unit on. */
#define CPACR (*(volatile uint32_t *)0xE000ED88)

const uint32_t board_ticks_per_second = 25000000;

void board_start(void) {
    CPACR |= 0xFu << 20;
    __asm__ volatile("dsb; isb" ::: "memory");
    TIMER->reload = UINT32_MAX;
    TIMER->control = 1;
}

uint32_t board_ticks(void) { return ~TIMER->value; }
