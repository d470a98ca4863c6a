/* A genetic algorithm of one's own, built from the paper's pieces. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <stripfit.h>

enum { COPIES = 10, POPULATION = 40, GENERATIONS = 60 };

static stripfit_error error = {.size = sizeof error};

static void must(stripfit_status status) {
    if (status != STRIPFIT_OK) {
        fprintf(stderr, "stripfit: %s\n", error.message);
        exit(EXIT_FAILURE);
    }
}

int main(void) {
    /* The pieces of a 20 x 20 square. */
    const stripfit_part parts[] = {{12, 5, 2, 1}, {8, 3, 2, 1}, {8, 14, 1, 1}, {4, 10, 2, 1}, {4, 2, 2, 1}, {4, 6, 1, 1}};
    const stripfit_job job = {.size = sizeof job, .width = 20,
                              .parts = parts, .part_count = 6, .part_stride = sizeof *parts};
    size_t size;
    must(stripfit_ga_workspace_size(&job, &size, &error));
    void *workspace = malloc(size);
    if (!workspace) return EXIT_FAILURE;

    int32_t members[POPULATION][COPIES], children[POPULATION][COPIES];
    uint64_t generator = 1, shortest = UINT64_MAX;
    for (int m = 0; m < POPULATION; m++) {
        for (int g = 0; g < COPIES; g++) members[m][g] = g + 1;
        for (int g = 0; g < 2 * COPIES; g++) must(stripfit_ga_insert(members[m], COPIES, &generator, &error));
    }

    for (int generation = 0; generation < GENERATIONS; generation++) {
        double fitness[POPULATION];
        for (int m = 0; m < POPULATION; m++) {
            stripfit_placement layout[COPIES];
            stripfit_summary summary = {.size = sizeof summary};
            must(stripfit_ga_decode(&job, STRIPFIT_DECODER_BLF, members[m], COPIES, workspace, size,
                                    &summary, layout, COPIES, sizeof *layout, &error));
            must(stripfit_ga_fitness(&job, layout, COPIES, sizeof *layout, workspace, size, &fitness[m], &error));
            if (summary.length < shortest) shortest = summary.length;
        }

        uint32_t parents[POPULATION];
        must(stripfit_ga_select(STRIPFIT_SELECTION_SUS, fitness, POPULATION, parents, POPULATION, &generator, &error));
        for (int m = 0; m < POPULATION; m += 2) {
            must(stripfit_ga_cross(STRIPFIT_CROSSOVER_PMX, members[parents[m]], members[parents[m + 1]],
                                   children[m], children[m + 1], COPIES, &generator, &error));
            must(stripfit_ga_insert(children[m], COPIES, &generator, &error));
            if (m % 8 == 0) must(stripfit_ga_flip(children[m + 1], COPIES, &generator, &error));
        }
        memcpy(members, children, sizeof members);
    }

    printf("shortest %" PRIu64 "\n", shortest);
    free(workspace);
    return EXIT_SUCCESS;
}
