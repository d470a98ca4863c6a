/* What the examples need of a board. start.c has the console, and a file in boards/ the clock. */
#ifndef BOARD_H
#define BOARD_H

#include <stdint.h>

/* Sets the hardware up, before any variable has its value. */
void board_start(void);
/* A clock that counts up and wraps. */
uint32_t board_ticks(void);
extern const uint32_t board_ticks_per_second;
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
