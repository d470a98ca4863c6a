/* Lays a cut list on a roll and prints where each part goes. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include <stripfit.h>

enum { COPIES = 14 }; /* the sum of the quantities */

static int fail(const stripfit_error *error) {
    fprintf(stderr, "stripfit: %s\n", error->message);
    return EXIT_FAILURE;
}

int main(void) {
    /* length, width, quantity, rotate; in millimetres */
    const stripfit_part parts[] = {{720, 560, 4, 0}, {764, 300, 4, 1}, {396, 140, 6, 1}};
    const stripfit_job job = {.size = sizeof job, .width = 1220, .kerf = 3,
                              .parts = parts, .part_count = 3, .part_stride = sizeof *parts};
    static unsigned char workspace[64 * 1024];
    stripfit_placement placements[COPIES];
    stripfit_summary summary = {.size = sizeof summary};
    stripfit_error error = {.size = sizeof error};
    if (stripfit_pack(&job, NULL, 1000000, workspace, sizeof workspace, &summary,
                      placements, COPIES, sizeof *placements, &error) != STRIPFIT_OK)
        return fail(&error);

    printf("length %" PRIu64 " mm, at least %" PRIu64 " mm, %.1f %% used\n",
           summary.length, summary.lower_bound, 100 * summary.utilization);
    for (uint32_t i = 0; i < summary.placement_count; i++) {
        const stripfit_placement *p = &placements[i];
        printf("part %" PRIu32 " at %4" PRIu32 ", %4" PRIu32 "%s\n",
               p->part, p->x, p->y, p->rotated ? ", rotated" : "");
    }

    /* The library has checked this layout already. Check again after any edit of your own. */
    if (stripfit_check(&job, placements, COPIES, sizeof *placements,
                       workspace, sizeof workspace, NULL, &error) != STRIPFIT_OK)
        return fail(&error);
    return EXIT_SUCCESS;
}
