/* Start-up code, and a console by way of a debugger or an emulator, for any Cortex-M or 32-bit RISC-V board. */
#include "board.h"

int main(void);

/* From the linker script. */
extern uint32_t data_image[], data_start[], data_end[], bss_start[], bss_end[], stack_top[];

/* Asks for a service, by the semihosting protocol. */
static int semihost(int operation, const void *argument) {
#ifdef __riscv
    register int first __asm__("a0") = operation;
    register const void *second __asm__("a1") = argument;
    __asm__ volatile(".balign 16; .option push; .option norvc; slli x0, x0, 31; ebreak; srai x0, x0, 7; .option pop"
                     : "+r"(first) : "r"(second) : "memory");
#else
    register int first __asm__("r0") = operation;
    register const void *second __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xAB" : "+r"(first) : "r"(second) : "memory");
#endif
    return first;
}

enum { SYS_WRITE0 = 0x04, SYS_GET_CMDLINE = 0x15, SYS_EXIT_EXTENDED = 0x20, APPLICATION_EXIT = 0x20026 };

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
    board_start();
    for (uint32_t *from = data_image, *to = data_start; to < data_end;) *to++ = *from++;
    for (uint32_t *to = bss_start; to < bss_end;) *to++ = 0;
    board_stop(main());
}

#ifdef __riscv
__asm__(".pushsection .vectors, \"ax\"; la sp, stack_top; j reset; .popsection");
#else
__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*reset)(void), (*nmi)(void), (*hard_fault)(void);
} vectors = {stack_top, reset, abort, abort};
#endif
