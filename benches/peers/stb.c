/* Packs a benchmark instance with stb_rect_pack, and prints the length and the seconds for one pass. */
#define _POSIX_C_SOURCE 199309L
#define STB_RECT_PACK_IMPLEMENTATION
#include <stb/stb_rect_pack.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

int main(void) {
    int count, width, length = 0, passes = 0;
    if (scanf("%d %d", &count, &width) != 2 || count < 1 || width < 1) return 1;
    stbrp_rect *parts = calloc((size_t)count, sizeof *parts);
    stbrp_node *nodes = calloc((size_t)width, sizeof *nodes);
    if (!parts || !nodes) return 1;
    for (int i = 0; i < count; i++) {
        if (scanf("%d %d", &parts[i].w, &parts[i].h) != 2) return 1;
    }
    const double start = now();
    do {
        stbrp_context context;
        stbrp_init_target(&context, width, 1 << 29, nodes, width);
        if (!stbrp_pack_rects(&context, parts, count)) return 1;
        passes++;
    } while (now() - start < 0.05);
    const double seconds = (now() - start) / passes;
    for (int i = 0; i < count; i++) {
        if (parts[i].y + parts[i].h > length) length = parts[i].y + parts[i].h;
    }
    printf("%d %g\n", length, seconds);
    free(parts);
    free(nodes);
    return 0;
}
