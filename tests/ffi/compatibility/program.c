/* A caller of version 0.1. Neither it nor the header in 0.1/ may change: later libraries must still serve both. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <stripfit.h>

#define EXPECT(condition) ((condition) ? (void)0 : failed(__LINE__, #condition))

static void failed(int line, const char *condition) {
    fprintf(stderr, "line %d: %s\n", line, condition);
    exit(EXIT_FAILURE);
}

/* The number for pointers of 64 bits, or the one for pointers of 32. */
#define BY_POINTER(wide, narrow) (sizeof(void *) == 8 ? (wide) : (narrow))
#define AT(type, field, offset) EXPECT(offsetof(stripfit_##type, field) == (offset))
/* A later header may have longer structs. */
#define SIZE(type, bytes) \
    EXPECT(STRIPFIT_VERSION == 1000 ? sizeof(stripfit_##type) == (bytes) : sizeof(stripfit_##type) >= (bytes))

static void sizes_and_offsets(void) {
    SIZE(part, 16); AT(part, length, 0); AT(part, width, 4); AT(part, quantity, 8); AT(part, rotate, 12);
    SIZE(zone, 20); AT(zone, x, 0); AT(zone, y, 4); AT(zone, length, 8); AT(zone, width, 12); AT(zone, sheet, 16);

    SIZE(job, BY_POINTER(56, 48)); AT(job, size, 0); AT(job, width, 4); AT(job, parts, 8);
    AT(job, part_count, BY_POINTER(16, 12)); AT(job, part_stride, BY_POINTER(20, 16));
    AT(job, kerf, BY_POINTER(24, 20)); AT(job, margin, BY_POINTER(28, 24));
    AT(job, sheet_length, BY_POINTER(32, 28)); AT(job, guillotine, BY_POINTER(36, 32));
    AT(job, keep_out, BY_POINTER(40, 36)); AT(job, zone_count, BY_POINTER(48, 40));
    AT(job, zone_stride, BY_POINTER(52, 44));

    SIZE(options, 24); AT(options, size, 0); AT(options, algorithm, 4); AT(options, ga, 8); AT(options, seed, 16);

    SIZE(ga_settings, 64); AT(ga_settings, size, 0); AT(ga_settings, decoder, 4); AT(ga_settings, selection, 8);
    AT(ga_settings, crossover, 12); AT(ga_settings, mutation, 16); AT(ga_settings, fitness, 20);
    AT(ga_settings, population, 24); AT(ga_settings, generations, 28); AT(ga_settings, crossover_rate, 32);
    AT(ga_settings, mutation_rate, 40); AT(ga_settings, meta_rectangles, 48); AT(ga_settings, elitism, 52);
    AT(ga_settings, sorted_start, 56); AT(ga_settings, flip_and_insert, 60);

    SIZE(budget, BY_POINTER(40, 32)); AT(budget, size, 0); AT(budget, threads, 4); AT(budget, time_ms, 8);
    AT(budget, work, 16); AT(budget, progress, 24); AT(budget, context, BY_POINTER(32, 28));

    SIZE(placement, 28); AT(placement, part, 0); AT(placement, sheet, 4); AT(placement, x, 8); AT(placement, y, 12);
    AT(placement, length, 16); AT(placement, width, 20); AT(placement, rotated, 24);

    SIZE(cut, 32); AT(cut, position, 0); AT(cut, start, 8); AT(cut, end, 12); AT(cut, direction, 16);
    AT(cut, sheet, 20); AT(cut, stage, 24);

    SIZE(summary, 56); AT(summary, size, 0); AT(summary, placement_count, 4); AT(summary, length, 8);
    AT(summary, lower_bound, 16); AT(summary, utilization, 24); AT(summary, sheets, 32);
    AT(summary, offcut_length, 36); AT(summary, work, 40); AT(summary, evaluations, 48);

    SIZE(error, 160); AT(error, size, 0); AT(error, status, 4); AT(error, part, 8); AT(error, zone, 12);
    AT(error, placement, 16); AT(error, other, 20); AT(error, needed, 24); AT(error, message, 32);
}

static int32_t cancel(const stripfit_summary *summary, void *placement_count) {
    *(uint32_t *)placement_count = summary->placement_count;
    return 1;
}

/* Inside its margins a sheet holds two turned copies, a kerf apart. The zone leaves the first sheet room for one, so
 * three copies take two sheets, and the second is used up to 10 + 300 + 4 + 300 + 10. */
static const stripfit_part parts[] = {{.length = 500, .width = 300, .quantity = 3, .rotate = 1}};
static const stripfit_zone zones[] = {{.x = 400, .y = 0, .length = 300, .width = 520, .sheet = 0}};
static const stripfit_job job = {
    .size = sizeof job, .width = 520, .kerf = 4, .margin = 10, .sheet_length = 700, .guillotine = 1,
    .parts = parts, .part_count = 1, .part_stride = sizeof *parts,
    .keep_out = zones, .zone_count = 1, .zone_stride = sizeof *zones};
enum { LENGTH = 700 + 624, STRIDE = sizeof(stripfit_placement) };

static void searches(void *workspace, size_t size, stripfit_placement *placements) {
    stripfit_options options;
    stripfit_budget budget;
    stripfit_solver *solver;
    stripfit_summary summary = {.size = sizeof summary};
    uint32_t finished = 2;
    EXPECT(stripfit_options_defaults(&options, sizeof options) == STRIPFIT_OK);
    EXPECT(options.algorithm == STRIPFIT_ALGORITHM_AUTO && options.seed == 1);

    EXPECT(stripfit_pack(&job, &options, 50000, workspace, size, &summary, placements, 3, STRIDE, NULL) == STRIPFIT_OK);
    EXPECT(summary.length == LENGTH && summary.sheets == 2 && summary.offcut_length == 76);

    EXPECT(stripfit_budget_defaults(&budget, sizeof budget) == STRIPFIT_OK);
    EXPECT(budget.time_ms == 2000 && budget.work == STRIPFIT_NO_LIMIT);
    budget.work = 50000;
    budget.threads = 1;
    EXPECT(stripfit_pack_within(&job, &options, &budget, &summary, placements, 3, STRIDE, NULL) == STRIPFIT_OK);
    EXPECT(summary.length == LENGTH);

    EXPECT(stripfit_init(&job, &options, workspace, size, &solver, NULL) == STRIPFIT_OK);
    EXPECT(stripfit_step(solver, 50000, &finished, NULL) == STRIPFIT_OK && finished <= 1);
    EXPECT(stripfit_read(solver, &summary, placements, 3, STRIDE, NULL) == STRIPFIT_OK);
    EXPECT(summary.length == LENGTH && summary.placement_count == 3 && summary.lower_bound <= LENGTH);
    EXPECT(placements[0].rotated == 1 && placements[0].length == 300 && placements[0].y == 10);
}

static void cancellation(void) {
    stripfit_part awkward[30];
    stripfit_job long_job = {.size = sizeof long_job, .width = 100003,
                             .parts = awkward, .part_count = 30, .part_stride = sizeof *awkward};
    uint32_t seen = 0;
    stripfit_budget budget = {.size = sizeof budget, .threads = 1, .time_ms = STRIPFIT_NO_LIMIT,
                              .work = STRIPFIT_NO_LIMIT, .progress = cancel, .context = &seen};
    for (uint32_t i = 0; i < 30; i++)
        awkward[i] = (stripfit_part){.length = 9001 + i * i * 7919 % 40009, .width = 8009 + i * 15013 % 35023,
                                     .quantity = 1};
    EXPECT(stripfit_pack_within(&long_job, NULL, &budget, NULL, NULL, 0, 0, NULL) == STRIPFIT_OK && seen == 30);
}

static void checks(void *workspace, stripfit_placement *placements) {
    stripfit_error error = {.size = sizeof error};
    stripfit_cut cuts[12];
    uint32_t count;
    size_t size;
    EXPECT(stripfit_check_workspace_size(&job, &size, &error) == STRIPFIT_OK);
    EXPECT(stripfit_check(&job, placements, 3, STRIDE, workspace, size, NULL, &error) == STRIPFIT_OK);
    EXPECT(stripfit_cuts(&job, placements, 3, STRIDE, workspace, size, cuts, 12, sizeof *cuts, &count, &error) == 0);
    EXPECT(count > 3 && cuts[0].sheet == 0 && cuts[0].stage == 1 && cuts[count - 1].sheet == 1);
    EXPECT(cuts[0].direction == STRIPFIT_DIRECTION_ACROSS && cuts[0].start == 0 && cuts[0].end == 520);

    placements[2] = placements[1];
    EXPECT(stripfit_check(&job, placements, 3, STRIDE, workspace, size, NULL, &error) == STRIPFIT_ERROR_OVERLAP);
    EXPECT(error.status == STRIPFIT_ERROR_OVERLAP && error.placement == 1 && error.other == 2);
    EXPECT(error.part == STRIPFIT_NONE && strlen(error.message) > 0 && strlen(stripfit_status_text(error.status)) > 0);
}

int main(void) {
    stripfit_placement placements[3];
    size_t minimum, recommended;
    void *workspace;
    EXPECT(stripfit_version() >= STRIPFIT_VERSION);
    sizes_and_offsets();
    EXPECT(stripfit_workspace_size(&job, NULL, &minimum, &recommended, NULL) == STRIPFIT_OK && minimum <= recommended);
    EXPECT((workspace = malloc(recommended)) != NULL);
    searches(workspace, recommended, placements);
    cancellation();
    checks(workspace, placements);
    free(workspace);
    puts("compatible");
    return EXIT_SUCCESS;
}
