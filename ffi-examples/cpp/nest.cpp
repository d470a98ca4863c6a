// A search on a worker thread, as a CAD program would run it: live progress, and a Stop button.
#include <atomic>
#include <chrono>
#include <future>
#include <iostream>
#include <stdexcept>
#include <utility>
#include <vector>

#include <stripfit.h>

// Makes a call whose last parameter is the error, and throws if it fails.
template <class Function, class... Arguments> void call(Function function, Arguments... arguments) {
    stripfit_error error{};
    error.size = sizeof error;
    if (function(arguments..., &error) != STRIPFIT_OK) throw std::runtime_error(error.message);
}

struct Job {
    uint32_t width, kerf;
    std::vector<stripfit_part> parts;

    // Valid while this job is unchanged.
    stripfit_job view() const {
        stripfit_job job{};
        job.size = sizeof job;
        job.width = width;
        job.kerf = kerf;
        job.parts = parts.data();
        job.part_count = static_cast<uint32_t>(parts.size());
        job.part_stride = sizeof(stripfit_part);
        return job;
    }
};

struct Layout {
    stripfit_summary summary;
    std::vector<stripfit_placement> placements;
};

// Starts when it is made, and is cancelled and joined when it goes out of scope.
class Search {
public:
    Search(Job job, std::chrono::milliseconds limit)
        : result_(std::async(std::launch::async, &Search::run, this, std::move(job), limit)) {}
    ~Search() { cancel(); }

    void cancel() { cancelled_ = true; }
    uint64_t length() const { return length_; } // 0 until the first report
    bool done_within(std::chrono::milliseconds time) const {
        return result_.wait_for(time) == std::future_status::ready;
    }
    Layout get() { return result_.get(); } // throws what the search threw

private:
    static int32_t progress(const stripfit_summary *summary, void *context) noexcept {
        Search &search = *static_cast<Search *>(context);
        search.length_ = summary->length;
        return search.cancelled_;
    }

    Layout run(const Job &job, std::chrono::milliseconds limit) {
        const stripfit_job view = job.view();
        call(stripfit_workspace_size, &view, nullptr, nullptr, nullptr); // refuses a bad job before we size anything
        uint32_t copies = 0;
        for (const stripfit_part &part : job.parts) copies += part.quantity;
        Layout layout{{}, std::vector<stripfit_placement>(copies)};
        layout.summary.size = sizeof layout.summary;

        stripfit_budget budget;
        if (stripfit_budget_defaults(&budget, sizeof budget) != STRIPFIT_OK) throw std::logic_error("budget");
        budget.time_ms = static_cast<uint64_t>(limit.count());
        budget.progress = progress;
        budget.context = this;
        call(stripfit_pack_within, &view, nullptr, &budget, &layout.summary,
             layout.placements.data(), copies, uint32_t{sizeof(stripfit_placement)});
        return layout;
    }

    std::atomic<bool> cancelled_{false};
    std::atomic<uint64_t> length_{0};
    std::future<Layout> result_; // last, so that the thread starts after the other members and is joined before they go
};

static void check(const Job &job, const std::vector<stripfit_placement> &placements) {
    const stripfit_job view = job.view();
    size_t size = 0;
    call(stripfit_check_workspace_size, &view, &size);
    std::vector<unsigned char> workspace(size);
    call(stripfit_check, &view, placements.data(), static_cast<uint32_t>(placements.size()),
         uint32_t{sizeof(stripfit_placement)}, workspace.data(), size, nullptr);
}

int main() try {
    const Job job{1520, 4, {{841, 594, 7, 1}, {700, 500, 9, 1}, {594, 420, 11, 1}, {1000, 333, 5, 0}, {297, 210, 23, 1}}};
    Search search(job, std::chrono::hours(1));

    // Stands for the user interface: it shows the progress, and its user presses Stop after the fifth look.
    for (int looks = 0; !search.done_within(std::chrono::milliseconds(50));) {
        if (search.length() == 0) continue;
        std::cout << "so far " << search.length() << " mm" << std::endl;
        if (++looks == 5) search.cancel();
    }

    const Layout layout = search.get();
    check(job, layout.placements);
    std::cout << "length " << layout.summary.length << " mm, at least " << layout.summary.lower_bound << " mm\n";
} catch (const std::exception &error) {
    std::cerr << "stripfit: " << error.what() << '\n';
    return 1;
}
