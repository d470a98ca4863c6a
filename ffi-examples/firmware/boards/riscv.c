/* The clock of QEMU's virt, with a 32-bit RISC-V core. */
#include "board.h"

/* The low half of the machine timer, which runs from the start. */
#define MTIME (*(volatile uint32_t *)0x0200BFF8)

const uint32_t board_ticks_per_second = 10000000;

void board_start(void) {}

uint32_t board_ticks(void) { return MTIME; }
