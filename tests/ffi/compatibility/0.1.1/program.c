/* A caller of what version 0.1.1 added. Neither it nor the header beside it may change: later libraries must serve both. */
#include <stdio.h>
#include <stdlib.h>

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
    EXPECT(STRIPFIT_VERSION == 1001 ? sizeof(stripfit_##type) == (bytes) : sizeof(stripfit_##type) >= (bytes))

static void sizes_and_offsets(void) {
    const size_t rules = BY_POINTER(72, 60);
    SIZE(stock, 24); AT(stock, length, 0); AT(stock, width, 4); AT(stock, quantity, 8); AT(stock, priced, 12);
    AT(stock, cost, 16);

    SIZE(job, rules + 32); AT(job, stock, BY_POINTER(56, 48)); AT(job, stock_count, rules - 8);
    AT(job, stock_stride, rules - 4); AT(job, trim_start, rules); AT(job, trim_end, rules + 4);
    AT(job, trim_low, rules + 8); AT(job, trim_high, rules + 12); AT(job, stages, rules + 16);
    AT(job, first_cut, rules + 20); AT(job, partial, rules + 24);

    SIZE(placement, 32); AT(placement, stock, 28);
    SIZE(pattern, 12); AT(pattern, stock, 0); AT(pattern, first_sheet, 4); AT(pattern, count, 8);
    SIZE(unplaced, 8); AT(unplaced, part, 0); AT(unplaced, quantity, 4);

    SIZE(summary, 80); AT(summary, cost, 56); AT(summary, cost_bound, 64); AT(summary, unplaced, 72);
    AT(summary, proven_short, 76);

    SIZE(error, 176); AT(error, row, 160); AT(error, unplaced, 164); AT(error, proven_short, 168);
}

/* Inside its trims a sheet holds four squares, and the free offcut one: thirteen take three sheets and the offcut. */
enum { SQUARES = 13, STRIDE = sizeof(stripfit_placement) };
static stripfit_part parts[] = {{.length = 50, .width = 50, .quantity = SQUARES}, {.length = 500, .width = 5}};
static stripfit_stock stock[] = {{.length = 103, .width = 107, .quantity = STRIPFIT_UNLIMITED, .priced = 1, .cost = 10},
                                 {.length = 53, .width = 57, .quantity = 1, .priced = 1, .cost = 0}};
static stripfit_job job = {
    .size = sizeof job, .parts = parts, .part_count = 2, .part_stride = sizeof *parts,
    .stock = stock, .stock_count = 2, .stock_stride = sizeof *stock,
    .trim_start = 1, .trim_end = 2, .trim_low = 3, .trim_high = 4, .stages = 2, .first_cut = STRIPFIT_FIRST_CUT_ALONG};

static unsigned char workspace[256 * 1024];
static stripfit_placement placements[SQUARES + 1];
static stripfit_solver *solver;
static stripfit_summary summary = {.size = sizeof summary};
static stripfit_error error = {.size = sizeof error};

static stripfit_status read_layout(void) {
    return stripfit_read(solver, &summary, placements, SQUARES + 1, STRIDE, &error);
}

static int32_t preview(const stripfit_summary *reported, void *calls) {
    EXPECT(read_layout() == STRIPFIT_OK && summary.cost == reported->cost);
    ++*(int *)calls;
    return 0;
}

static void a_rack(void) {
    int calls = 0;
    const stripfit_budget budget = {.size = sizeof budget, .threads = 2, .work = 200000, .progress = preview, .context = &calls};
    stripfit_pattern patterns[4];
    uint32_t count, from_offcut = 0;
    EXPECT(stripfit_init_within(&job, NULL, &budget, workspace, sizeof workspace, &solver, &error) == STRIPFIT_OK);
    EXPECT(calls > 0 && read_layout() == STRIPFIT_OK);
    EXPECT(summary.cost == 30 && summary.cost_bound <= 30 && summary.sheets == 4 && summary.unplaced == 0);
    for (int i = 0; i < SQUARES; i++) {
        EXPECT(placements[i].x % 50 == 1 && placements[i].y % 50 == 3);
        from_offcut += placements[i].stock;
    }
    EXPECT(from_offcut == 1);
    EXPECT(stripfit_read_patterns(solver, patterns, 4, sizeof *patterns, &count, &error) == STRIPFIT_OK && count == 2);
    EXPECT(patterns[patterns[0].stock].count == 3 && patterns[1].first_sheet == patterns[0].count);
}

static void search(void) {
    EXPECT(stripfit_init(&job, NULL, workspace, sizeof workspace, &solver, &error) == STRIPFIT_OK);
    EXPECT(stripfit_step(solver, 100000, NULL, &error) == STRIPFIT_OK);
}

static void too_little_stock(void) {
    stripfit_unplaced left[2];
    uint32_t count;
    stock[0].quantity = 2;
    search();
    EXPECT(read_layout() == STRIPFIT_ERROR_DOES_NOT_FIT && error.unplaced == 4 && error.proven_short <= 1);
    EXPECT(stripfit_read_unplaced(solver, left, 2, sizeof *left, &count, &error) == STRIPFIT_OK);
    EXPECT(count == 1 && left[0].part == 0 && left[0].quantity == 4);

    parts[1].quantity = 1;
    EXPECT(stripfit_workspace_size(&job, NULL, NULL, NULL, &error) == STRIPFIT_ERROR_PART_FITS_NO_STOCK && error.part == 1);
    EXPECT(stripfit_misfits(&job, left, 2, sizeof *left, &count, &error) == STRIPFIT_OK && count == 1 && left[0].part == 1);

    job.partial = 1;
    search();
    EXPECT(read_layout() == STRIPFIT_OK && summary.placement_count == 9 && summary.unplaced == 5 && summary.proven_short);
    stock[0].quantity = 1;
    EXPECT(stripfit_check(&job, placements, 9, STRIDE, workspace, sizeof workspace, NULL, &error) ==
           STRIPFIT_ERROR_STOCK_EXCEEDED && error.row == 0);
}

int main(void) {
    EXPECT(stripfit_version() >= STRIPFIT_VERSION);
    sizes_and_offsets();
    a_rack();
    too_little_stock();
    puts("compatible");
    return EXIT_SUCCESS;
}
