/* Solves the job on its command line and prints all that came of it. measure.py runs it on the host and on the
 * emulated Cortex-M4, where it also prints the stack and the time that the library took. */
#include <string.h>

#include <stripfit.h>

#include "board.h"

enum { MOST = 1000 }; /* parts, copies or zones */

static stripfit_part parts[MOST];
static stripfit_zone zones[MOST];
static stripfit_placement placements[MOST];
static stripfit_cut cuts[MOST];
static unsigned char workspace[128 * 1024];
static stripfit_error error = {.size = sizeof error};

#ifdef __arm__
enum { PAINTED = 4096, PAINT = 0x5AC3A53C }; /* words below the stack pointer, and what they are filled with */

/* Inlined, so that the stack pointer is that of the frame that calls the library. */
__attribute__((always_inline)) static inline volatile uint32_t *stack_pointer(void) {
    volatile uint32_t *pointer;
    __asm__ volatile("mov %0, sp" : "=r"(pointer));
    return pointer;
}

__attribute__((always_inline)) static inline void paint_stack(void) {
    for (int word = 1; word <= PAINTED; word++) stack_pointer()[-word] = PAINT;
}

__attribute__((always_inline)) static inline uint32_t stack_used(void) {
    int word = PAINTED;
    while (word > 0 && stack_pointer()[-word] == PAINT) word--;
    return 4 * (uint32_t)word;
}
#else
#include <stdio.h>
#include <stdlib.h>

static void paint_stack(void) {}
static uint32_t stack_used(void) { return 0; }
uint32_t board_ticks(void) { return 0; }
void board_print(const char *text) { fputs(text, stderr); } /* where QEMU puts the board's output */
void board_stop(int status) { exit(status); }
#endif

void stripfit_panic_hook(void) {
    board_print("panic\n");
    board_stop(2);
}

static void require(stripfit_status status) {
    if (status == STRIPFIT_OK) return;
    board_print_number("refused ", (uint64_t)status);
    board_print(" ");
    board_print(error.message);
    board_stop(1);
}

static void show(const char *label, uint64_t number) {
    board_print_number(label, number);
    board_print("\n");
}

static void show_words(const char *label, const void *value, size_t size) {
    board_print(label);
    for (size_t offset = 0; offset < size; offset += 4) {
        uint32_t word;
        memcpy(&word, (const char *)value + offset, 4);
        board_print_number(" ", word);
    }
    board_print("\n");
}

/* Reads the next number, which a comma precedes. */
static uint32_t next(const char **text) {
    uint32_t number = 0;
    for (++*text; **text >= '0' && **text <= '9'; ++*text) number = 10 * number + (uint32_t)(**text - '0');
    return number;
}

/* Reads a count and that many structs of 32-bit words. */
static uint32_t next_array(const char **text, void *array, size_t stride) {
    const uint32_t count = next(text);
    if (count > MOST) board_stop(4);
    for (size_t offset = 0; offset < count * stride; offset += 4) {
        const uint32_t word = next(text);
        memcpy((char *)array + offset, &word, 4);
    }
    return count;
}

static void solve(const stripfit_job *job, const stripfit_options *options, size_t size, uint32_t work, uint32_t slice) {
    stripfit_solver *solver;
    stripfit_summary summary = {.size = sizeof summary};
    uint32_t finished = 0, longest = 0, cut_count;
    uint64_t all_steps = 0;

    paint_stack();
    /* A refusal first, because its message takes stack too. */
    if (stripfit_init(job, options, workspace, 1, &solver, &error) == STRIPFIT_OK) board_stop(4);
    uint32_t start = board_ticks();
    require(stripfit_init(job, options, workspace, size, &solver, &error));
    const uint32_t init = board_ticks() - start, init_stack = stack_used();

    paint_stack();
    for (uint32_t done = 0; done < work && !finished; done += slice) {
        start = board_ticks();
        require(stripfit_step(solver, work - done < slice ? work - done : slice, &finished, &error));
        const uint32_t ticks = board_ticks() - start;
        all_steps += ticks;
        if (ticks > longest) longest = ticks;
    }
    const uint32_t step_stack = stack_used();

    paint_stack();
    require(stripfit_read(solver, &summary, placements, MOST, sizeof *placements, &error));
    require(stripfit_cuts(job, placements, summary.placement_count, sizeof *placements, workspace, size,
                          cuts, MOST, sizeof *cuts, &cut_count, &error));
    const uint32_t read_stack = stack_used();

    show("length ", summary.length);
    show("work ", summary.work);
    show_words("summary", &summary, sizeof summary);
    show_words("placements", placements, summary.placement_count * sizeof *placements);
    show_words("cuts", cuts, cut_count * sizeof *cuts);
    show("cost.init_stack ", init_stack);
    show("cost.step_stack ", step_stack);
    show("cost.read_stack ", read_stack);
    show("cost.init ", init);
    show("cost.longest_step ", longest);
    show("cost.all_steps ", all_steps);
}

/* The order of the numbers is that of `Case.arguments` in measure.py. */
static int run(const char *text) {
    stripfit_options options;
    stripfit_job job = {.size = sizeof job, .parts = parts, .part_stride = sizeof *parts,
                        .keep_out = zones, .zone_stride = sizeof *zones};
    size_t minimum;
    require(stripfit_options_defaults(&options, sizeof options));
    const uint32_t size = next(&text), work = next(&text), slice = next(&text);
    options.algorithm = next(&text);
    options.seed = next(&text);
    job.width = next(&text);
    job.kerf = next(&text);
    job.margin = next(&text);
    job.sheet_length = next(&text);
    job.guillotine = next(&text);
    job.part_count = next_array(&text, parts, sizeof *parts);
    job.zone_count = next_array(&text, zones, sizeof *zones);

    require(stripfit_workspace_size(&job, &options, &minimum, NULL, &error));
    show("minimum ", minimum);
    if (size > sizeof workspace) return 4;
    if (size > 0) solve(&job, &options, size, work, slice);
    return 0;
}

#ifdef __arm__
int main(void) {
    static char line[16 * 1024];
    return board_command_line(line, sizeof line) == 0 ? run(strchr(line, ',')) : 4;
}
#else
int main(int count, char **arguments) { return count == 2 ? run(arguments[1]) : 4; }
#endif
