/* What the examples need of a board. mps2.c has it for QEMU's Cortex-M4 board, mps2-an386. */
#ifndef BOARD_H
#define BOARD_H

#include <stdint.h>

#define BOARD_TICKS_PER_SECOND 25000000u

/* A clock that counts up and wraps. */
uint32_t board_ticks(void);
void board_print(const char *text);
/* Copies the debugger's command line, and returns 0 if it fitted. */
int board_command_line(char *buffer, uint32_t size);
/* Stops the machine; 0 is success. */
_Noreturn void board_stop(int status);

static inline void board_print_number(const char *label, uint64_t number) {
    char digits[21], *first = digits + sizeof digits;
    *--first = '\0';
    do *--first = (char)('0' + number % 10); while (number /= 10);
    board_print(label);
    board_print(first);
}

#endif
