// A roll in one call; then a rack of sheets on a worker thread, as a CAD program would run it, with a preview and Stop.
#include <atomic>
#include <future>
#include <iostream>

#include <stripfit.hpp>

using namespace std::chrono_literals;

static void roll() {
    stripfit::Job job;
    job.parts = {{720, 560, 4}, {764, 300, 4, true}, {396, 140}}; // length, width, quantity, rotate
    job.width = 1220;
    job.kerf = 3;
    const stripfit::Layout layout = stripfit::pack_for(job, 200ms);
    std::cout << "length " << layout.summary.length << '\n';
    for (const stripfit::Placement &p : layout.placements) std::cout << p.part << " at " << p.x << ", " << p.y << '\n';
}

static void rack() {
    stripfit::Job job;
    job.parts = {{841, 594, 7, true}, {700, 500, 9, true}, {594, 420, 11, true}, {1000, 333, 5}, {297, 210, 23, true}};
    job.stock = {{2800, 2070, {}, 5800}, {2440, 1220, 6, 3100}, {985, 1018, 1, 0}}; // length, width, quantity, cost
    job.kerf = 4;
    job.stages = 3;

    std::atomic<bool> stop{false};
    std::uint64_t shown = UINT64_MAX;
    const auto watch = [&](stripfit::Progress &progress) {
        if (stop) progress.cancel();
        if (progress.summary().unplaced > 0 || progress.summary().cost >= shown) return;
        shown = progress.summary().cost;
        std::cout << "so far " << shown << ", in " << progress.layout().patterns.size() << " patterns\n";
    };
    auto search = std::async(std::launch::async, [&] { return stripfit::pack(job, {1h}, {}, watch); });

    // Stands for a user who presses Stop.
    search.wait_for(250ms);
    stop = true;

    const stripfit::Layout layout = search.get();
    std::cout << "cost " << layout.summary.cost << ", at least " << layout.summary.cost_bound << ", "
              << stripfit::cuts(job, layout.placements).size() << " cuts\n";
    for (const stripfit::Pattern &pattern : layout.patterns)
        std::cout << pattern.count << " alike from row " << pattern.stock << '\n';
}

int main() try {
    roll();
    rack();
} catch (const stripfit::Error &error) {
    std::cerr << "stripfit: " << error.what() << '\n';
    return 1;
}
