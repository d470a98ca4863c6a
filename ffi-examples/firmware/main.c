/* A cutting controller that improves its layout in the idle part of each period of its control loop. */
#include <stripfit.h>

#include "board.h"

enum {
    COPIES = 100,          /* the sum of the quantities */
    PERIODS = 200,         /* how long the search may go on */
    WORK_PER_PERIOD = 100, /* see docs/controllers.md for what this costs */
};
#define PERIOD (board_ticks_per_second / 100)

/* length, width, quantity, rotate; in millimetres */
static const stripfit_part parts[] = {
    {841, 594, 7, 1}, {700, 500, 9, 1},  {594, 420, 11, 1}, {1000, 333, 5, 0}, {297, 210, 23, 1},
    {610, 254, 8, 0}, {457, 305, 14, 1}, {380, 380, 6, 0},  {900, 150, 7, 1},  {215, 140, 10, 1},
};
static const stripfit_job job = {.size = sizeof job, .width = 1520, .kerf = 2, .parts = parts,
                                 .part_count = sizeof parts / sizeof *parts, .part_stride = sizeof *parts};

static unsigned char workspace[10 * 1024];
static stripfit_placement placements[COPIES];
static stripfit_error error = {.size = sizeof error};

void stripfit_panic_hook(void) { board_stop(2); }

static void require(stripfit_status status) {
    if (status == STRIPFIT_OK) return;
    board_print_number("status ", (uint64_t)status);
    board_print(" ");
    board_print(error.message);
    board_stop(1);
}

int main(void) {
    stripfit_solver *solver;
    require(stripfit_init(&job, NULL, workspace, sizeof workspace, &solver, &error));

    uint32_t finished = 0, overruns = 0;
    for (int period = 0; period < PERIODS && !finished; period++) {
        const uint32_t start = board_ticks();
        /* The machine's own work for this period goes here. */
        require(stripfit_step(solver, WORK_PER_PERIOD, &finished, &error));
        overruns += board_ticks() - start > PERIOD;
        while (board_ticks() - start < PERIOD) {}
    }

    stripfit_summary summary = {.size = sizeof summary};
    require(stripfit_read(solver, &summary, placements, COPIES, sizeof *placements, &error));
    board_print_number("length ", summary.length);
    board_print_number(" mm, at least ", summary.lower_bound);
    board_print_number(" mm, periods overrun: ", overruns);
    board_print("\n");
    return overruns > 0;
}
