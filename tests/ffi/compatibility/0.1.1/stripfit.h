/* The declarations of version 0.1.1, frozen: never change this file. */
#ifndef STRIPFIT_H
#define STRIPFIT_H
#include <stddef.h>
#include <stdint.h>
#define STRIPFIT_VERSION 1001
#define STRIPFIT_MAX_STOCK 10000
#define STRIPFIT_MAX_COST 1000000000000000000
#define STRIPFIT_UNLIMITED 4294967295
#define STRIPFIT_MAX_PARTS 1000000
#define STRIPFIT_MAX_SIZE 500000000
#define STRIPFIT_MAX_LENGTH 2000000000
#define STRIPFIT_MAX_ZONES 1000
#define STRIPFIT_FIRST_CUT_ANY 0
#define STRIPFIT_FIRST_CUT_ACROSS 1
#define STRIPFIT_FIRST_CUT_ALONG 2
#define STRIPFIT_ALGORITHM_AUTO 0
#define STRIPFIT_ALGORITHM_GA 1
#define STRIPFIT_DIRECTION_ACROSS 0
#define STRIPFIT_DIRECTION_ALONG 1
#define STRIPFIT_NONE 4294967295
#define STRIPFIT_NO_LIMIT 18446744073709551615ull
#define STRIPFIT_MAX_THREADS 256
#define STRIPFIT_PRESET_PAPER 0
#define STRIPFIT_PRESET_IMPROVED 1
#define STRIPFIT_DECODER_MERA 0
#define STRIPFIT_DECODER_BLF 1
#define STRIPFIT_DECODER_MIXED 2
#define STRIPFIT_DECODER_SKYLINE 3
#define STRIPFIT_SELECTION_RWS 0
#define STRIPFIT_SELECTION_SUS 1
#define STRIPFIT_CROSSOVER_PMX 0
#define STRIPFIT_CROSSOVER_OX 1
#define STRIPFIT_MUTATION_INSERTION 0
#define STRIPFIT_MUTATION_NONE 1
#define STRIPFIT_FITNESS_SPARSENESS 0
#define STRIPFIT_FITNESS_OVERHANG 1
#define STRIPFIT_GA_MAX_GENES 8191
typedef struct stripfit_solver stripfit_solver;
typedef int32_t stripfit_status;
typedef struct stripfit_ga_settings {
  uint32_t size;
  uint32_t decoder;
  uint32_t selection;
  uint32_t crossover;
  uint32_t mutation;
  uint32_t fitness;
  uint32_t population;
  uint32_t generations;
  double crossover_rate;
  double mutation_rate;
  uint32_t meta_rectangles;
  uint32_t elitism;
  uint32_t sorted_start;
  uint32_t flip_and_insert;
} stripfit_ga_settings;
typedef struct stripfit_options {
  uint32_t size;
  uint32_t algorithm;
  const struct stripfit_ga_settings *ga;
  uint64_t seed;
} stripfit_options;
typedef struct stripfit_part {
  uint32_t length;
  uint32_t width;
  uint32_t quantity;
  uint32_t rotate;
} stripfit_part;
typedef struct stripfit_zone {
  uint32_t x;
  uint32_t y;
  uint32_t length;
  uint32_t width;
  uint32_t sheet;
} stripfit_zone;
typedef struct stripfit_stock {
  uint32_t length;
  uint32_t width;
  uint32_t quantity;
  uint32_t priced;
  uint64_t cost;
} stripfit_stock;
typedef struct stripfit_job {
  uint32_t size;
  uint32_t width;
  const struct stripfit_part *parts;
  uint32_t part_count;
  uint32_t part_stride;
  uint32_t kerf;
  uint32_t margin;
  uint32_t sheet_length;
  uint32_t guillotine;
  const struct stripfit_zone *keep_out;
  uint32_t zone_count;
  uint32_t zone_stride;
  const struct stripfit_stock *stock;
  uint32_t stock_count;
  uint32_t stock_stride;
  uint32_t trim_start;
  uint32_t trim_end;
  uint32_t trim_low;
  uint32_t trim_high;
  uint32_t stages;
  uint32_t first_cut;
  uint32_t partial;
  uint32_t reserved;
} stripfit_job;
typedef struct stripfit_error {
  uint32_t size;
  stripfit_status status;
  uint32_t part;
  uint32_t zone;
  uint32_t placement;
  uint32_t other;
  uint64_t needed;
  char message[128];
  uint32_t row;
  uint32_t unplaced;
  uint32_t proven_short;
  uint32_t reserved;
} stripfit_error;
typedef struct stripfit_summary {
  uint32_t size;
  uint32_t placement_count;
  uint64_t length;
  uint64_t lower_bound;
  double utilization;
  uint32_t sheets;
  uint32_t offcut_length;
  uint64_t work;
  uint64_t evaluations;
  uint64_t cost;
  uint64_t cost_bound;
  uint32_t unplaced;
  uint32_t proven_short;
} stripfit_summary;
typedef struct stripfit_placement {
  uint32_t part;
  uint32_t sheet;
  uint32_t x;
  uint32_t y;
  uint32_t length;
  uint32_t width;
  uint32_t rotated;
  uint32_t stock;
} stripfit_placement;
typedef struct stripfit_pattern {
  uint32_t stock;
  uint32_t first_sheet;
  uint32_t count;
} stripfit_pattern;
typedef struct stripfit_unplaced {
  uint32_t part;
  uint32_t quantity;
} stripfit_unplaced;
typedef int32_t (*stripfit_progress)(const struct stripfit_summary *summary, void *context);
typedef struct stripfit_budget {
  uint32_t size;
  uint32_t threads;
  uint64_t time_ms;
  uint64_t work;
  stripfit_progress progress;
  void *context;
} stripfit_budget;
typedef struct stripfit_cut {
  int64_t position;
  uint32_t start;
  uint32_t end;
  uint32_t direction;
  uint32_t sheet;
  uint32_t stage;
  uint32_t reserved;
} stripfit_cut;
#define STRIPFIT_OK 0
#define STRIPFIT_ERROR_NULL 1
#define STRIPFIT_ERROR_MISALIGNED 2
#define STRIPFIT_ERROR_STRUCT_SIZE 3
#define STRIPFIT_ERROR_OUT_OF_RANGE 4
#define STRIPFIT_ERROR_UNSUPPORTED 5
#define STRIPFIT_ERROR_WORKSPACE_TOO_SMALL 6
#define STRIPFIT_ERROR_OUTPUT_TOO_SMALL 7
#define STRIPFIT_ERROR_NO_SOLVER 8
#define STRIPFIT_ERROR_OUT_OF_MEMORY 9
#define STRIPFIT_ERROR_INTERNAL 10
#define STRIPFIT_ERROR_NOT_A_PERMUTATION 11
#define STRIPFIT_ERROR_NO_PARTS 100
#define STRIPFIT_ERROR_TOO_MANY_PARTS 101
#define STRIPFIT_ERROR_ZERO_SIZE 102
#define STRIPFIT_ERROR_PART_TOO_LARGE 103
#define STRIPFIT_ERROR_PART_TOO_WIDE 104
#define STRIPFIT_ERROR_PART_TOO_LONG 105
#define STRIPFIT_ERROR_ZERO_STOCK 106
#define STRIPFIT_ERROR_STOCK_TOO_LARGE 107
#define STRIPFIT_ERROR_MARGIN_TOO_LARGE 108
#define STRIPFIT_ERROR_TOO_MANY_ZONES 109
#define STRIPFIT_ERROR_EMPTY_ZONE 110
#define STRIPFIT_ERROR_ZONE_WITHOUT_SHEET 111
#define STRIPFIT_ERROR_LAYOUT_TOO_LONG 112
#define STRIPFIT_ERROR_TOO_MANY_STOCK_ROWS 113
#define STRIPFIT_ERROR_INVALID_STOCK_SIZE 114
#define STRIPFIT_ERROR_COST_TOO_LARGE 115
#define STRIPFIT_ERROR_MIXED_STOCK 116
#define STRIPFIT_ERROR_PART_FITS_NO_STOCK 117
#define STRIPFIT_ERROR_DOES_NOT_FIT 118
#define STRIPFIT_ERROR_UNKNOWN_PART 200
#define STRIPFIT_ERROR_WRONG_SIZE 201
#define STRIPFIT_ERROR_ROTATION_FORBIDDEN 202
#define STRIPFIT_ERROR_OUTSIDE_STOCK 203
#define STRIPFIT_ERROR_IN_ZONE 204
#define STRIPFIT_ERROR_OVERLAP 205
#define STRIPFIT_ERROR_WRONG_QUANTITY 206
#define STRIPFIT_ERROR_NOT_GUILLOTINE 207
#define STRIPFIT_ERROR_WRONG_STOCK 208
#define STRIPFIT_ERROR_STOCK_EXCEEDED 209
#define STRIPFIT_ERROR_TOO_MANY_STAGES 210
#ifdef __cplusplus
extern "C" {
#endif // __cplusplus
uint32_t stripfit_version(void);
const char *stripfit_status_text(stripfit_status status);
stripfit_status stripfit_options_defaults(struct stripfit_options *options, uint32_t size);
stripfit_status stripfit_workspace_size(const struct stripfit_job *job,
                                        const struct stripfit_options *options,
                                        size_t *minimum,
                                        size_t *recommended,
                                        struct stripfit_error *error);
stripfit_status stripfit_pack(const struct stripfit_job *job,
                              const struct stripfit_options *options,
                              uint64_t work,
                              void *workspace,
                              size_t workspace_size,
                              struct stripfit_summary *summary,
                              struct stripfit_placement *placements,
                              uint32_t placement_capacity,
                              uint32_t placement_stride,
                              struct stripfit_error *error);
stripfit_status stripfit_init(const struct stripfit_job *job,
                              const struct stripfit_options *options,
                              void *workspace,
                              size_t workspace_size,
                              struct stripfit_solver **solver,
                              struct stripfit_error *error);
stripfit_status stripfit_step(struct stripfit_solver *solver,
                              uint64_t work,
                              uint32_t *finished,
                              struct stripfit_error *error);
stripfit_status stripfit_read(const struct stripfit_solver *solver,
                              struct stripfit_summary *summary,
                              struct stripfit_placement *placements,
                              uint32_t placement_capacity,
                              uint32_t placement_stride,
                              struct stripfit_error *error);
stripfit_status stripfit_read_patterns(const struct stripfit_solver *solver,
                                       struct stripfit_pattern *patterns,
                                       uint32_t pattern_capacity,
                                       uint32_t pattern_stride,
                                       uint32_t *pattern_count,
                                       struct stripfit_error *error);
stripfit_status stripfit_read_unplaced(const struct stripfit_solver *solver,
                                       struct stripfit_unplaced *unplaced,
                                       uint32_t unplaced_capacity,
                                       uint32_t unplaced_stride,
                                       uint32_t *unplaced_count,
                                       struct stripfit_error *error);
stripfit_status stripfit_misfits(const struct stripfit_job *job,
                                 struct stripfit_unplaced *misfits,
                                 uint32_t misfit_capacity,
                                 uint32_t misfit_stride,
                                 uint32_t *misfit_count,
                                 struct stripfit_error *error);
stripfit_status stripfit_budget_defaults(struct stripfit_budget *budget,
                                         uint32_t size);
stripfit_status stripfit_pack_within(const struct stripfit_job *job,
                                     const struct stripfit_options *options,
                                     const struct stripfit_budget *budget,
                                     struct stripfit_summary *summary,
                                     struct stripfit_placement *placements,
                                     uint32_t placement_capacity,
                                     uint32_t placement_stride,
                                     struct stripfit_error *error);
stripfit_status stripfit_init_within(const struct stripfit_job *job,
                                     const struct stripfit_options *options,
                                     const struct stripfit_budget *budget,
                                     void *workspace,
                                     size_t workspace_size,
                                     struct stripfit_solver **solver,
                                     struct stripfit_error *error);
stripfit_status stripfit_check_workspace_size(const struct stripfit_job *job,
                                              size_t *size,
                                              struct stripfit_error *error);
stripfit_status stripfit_check(const struct stripfit_job *job,
                               const struct stripfit_placement *placements,
                               uint32_t placement_count,
                               uint32_t placement_stride,
                               void *workspace,
                               size_t workspace_size,
                               struct stripfit_summary *summary,
                               struct stripfit_error *error);
stripfit_status stripfit_cuts(const struct stripfit_job *job,
                              const struct stripfit_placement *placements,
                              uint32_t placement_count,
                              uint32_t placement_stride,
                              void *workspace,
                              size_t workspace_size,
                              struct stripfit_cut *cuts,
                              uint32_t cut_capacity,
                              uint32_t cut_stride,
                              uint32_t *cut_count,
                              struct stripfit_error *error);
stripfit_status stripfit_ga_settings_preset(struct stripfit_ga_settings *settings,
                                            uint32_t size,
                                            uint32_t preset);
stripfit_status stripfit_ga_workspace_size(const struct stripfit_job *job,
                                           size_t *size,
                                           struct stripfit_error *error);
stripfit_status stripfit_ga_decode(const struct stripfit_job *job,
                                   uint32_t decoder,
                                   const int32_t *genes,
                                   uint32_t gene_count,
                                   void *workspace,
                                   size_t workspace_size,
                                   struct stripfit_summary *summary,
                                   struct stripfit_placement *placements,
                                   uint32_t placement_capacity,
                                   uint32_t placement_stride,
                                   struct stripfit_error *error);
stripfit_status stripfit_ga_fitness(const struct stripfit_job *job,
                                    const struct stripfit_placement *placements,
                                    uint32_t placement_count,
                                    uint32_t placement_stride,
                                    void *workspace,
                                    size_t workspace_size,
                                    double *fitness,
                                    struct stripfit_error *error);
stripfit_status stripfit_ga_select(uint32_t selection,
                                   const double *fitness,
                                   uint32_t population,
                                   uint32_t *chosen,
                                   uint32_t chosen_count,
                                   uint64_t *generator,
                                   struct stripfit_error *error);
stripfit_status stripfit_ga_cross(uint32_t crossover,
                                  const int32_t *parent_a,
                                  const int32_t *parent_b,
                                  int32_t *child_a,
                                  int32_t *child_b,
                                  uint32_t gene_count,
                                  uint64_t *generator,
                                  struct stripfit_error *error);
stripfit_status stripfit_ga_insert(int32_t *genes,
                                   uint32_t gene_count,
                                   uint64_t *generator,
                                   struct stripfit_error *error);
stripfit_status stripfit_ga_flip(int32_t *genes,
                                 uint32_t gene_count,
                                 uint64_t *generator,
                                 struct stripfit_error *error);
extern void stripfit_panic_hook(void);
#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus
#endif  /* STRIPFIT_H */
