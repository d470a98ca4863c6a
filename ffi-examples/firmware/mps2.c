/* Start-up code, a clock and a console for QEMU's mps2-an386. Replace this file and mps2.ld for your own board. */
#include "board.h"

int main(void);

/* From the linker script. */
extern uint32_t data_image[], data_start[], data_end[], bss_start[], bss_end[], stack_top[];

/* The board's first timer, which counts down. */
#define TIMER ((volatile struct { uint32_t control, value, reload; } *)0x40000000)
/* The coprocessor access register, which switches the floating-point unit on. */
#define CPACR (*(volatile uint32_t *)0xE000ED88)

/* Asks the debugger or the emulator for a service, by Arm's semihosting protocol. */
static int semihost(int operation, const void *argument) {
    register int r0 __asm__("r0") = operation;
    register const void *r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xAB" : "+r"(r0) : "r"(r1) : "memory");
    return r0;
}

enum { SYS_WRITE0 = 0x04, SYS_GET_CMDLINE = 0x15, SYS_EXIT_EXTENDED = 0x20, APPLICATION_EXIT = 0x20026 };

uint32_t board_ticks(void) { return ~TIMER->value; }

void board_print(const char *text) { semihost(SYS_WRITE0, text); }

int board_command_line(char *buffer, uint32_t size) {
    uint32_t block[] = {(uint32_t)buffer, size};
    return semihost(SYS_GET_CMDLINE, block);
}

void board_stop(int status) {
    const uint32_t block[] = {APPLICATION_EXIT, (uint32_t)status};
    for (;;) semihost(SYS_EXIT_EXTENDED, block);
}

/* Faults come here, and so do panics in the Rust example. */
_Noreturn void abort(void) {
    board_print("fault\n");
    board_stop(3);
}

void reset(void) {
    CPACR |= 0xFu << 20;
    __asm__ volatile("dsb; isb" ::: "memory");
    for (uint32_t *from = data_image, *to = data_start; to < data_end;) *to++ = *from++;
    for (uint32_t *to = bss_start; to < bss_end;) *to++ = 0;
    TIMER->reload = UINT32_MAX;
    TIMER->control = 1;
    board_stop(main());
}

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*reset)(void), (*nmi)(void), (*hard_fault)(void);
} vectors = {stack_top, reset, abort, abort};
