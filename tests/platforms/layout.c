/* Packs job.csv, read from the standard input, and prints the placements for a comparison with the command's.
 * Usage: layout WIDTH KERF SEED WORK THREADS SHEET_LENGTH STAGES, where a rule of 0 does not apply. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include <stripfit.h>

enum { MOST = 100 };

static uint32_t number(const char *text) { return (uint32_t)strtoul(text, NULL, 10); }

int main(int argc, char **argv) {
    stripfit_part parts[MOST], part;
    stripfit_placement placements[MOST];
    stripfit_job job = {.size = sizeof job, .parts = parts, .part_stride = sizeof *parts};
    stripfit_options options = {.size = sizeof options};
    stripfit_budget budget = {.size = sizeof budget, .time_ms = STRIPFIT_NO_LIMIT};
    stripfit_summary summary = {.size = sizeof summary};
    stripfit_error error = {.size = sizeof error};
    char header[80];

    if (argc != 8 || !fgets(header, sizeof header, stdin)) return EXIT_FAILURE;
    job.width = number(argv[1]);
    job.kerf = number(argv[2]);
    options.seed = number(argv[3]);
    budget.work = number(argv[4]);
    budget.threads = number(argv[5]);
    job.sheet_length = number(argv[6]);
    job.stages = number(argv[7]);
    while (job.part_count < MOST && scanf("%" SCNu32 ",%" SCNu32 ",%" SCNu32 ",%" SCNu32, &part.length, &part.width,
                                          &part.quantity, &part.rotate) == 4)
        parts[job.part_count++] = part;

    if (stripfit_pack_within(&job, &options, &budget, &summary, placements, MOST, sizeof *placements, &error)) {
        fprintf(stderr, "stripfit: %s\n", error.message);
        return EXIT_FAILURE;
    }
    for (uint32_t i = 0; i < summary.placement_count; i++) {
        const stripfit_placement *p = &placements[i];
        printf("%" PRIu32 " %" PRIu32 " %" PRIu32 " %" PRIu32 " %" PRIu32 "\n", p->part, p->sheet, p->x, p->y, p->rotated);
    }
    return EXIT_SUCCESS;
}
