/* Compiled once for each instruction set, with VARIANT set to its name. */
#include "buckets.h"
#include "dominance.h"
#include "envelope.h"
#include "fill.h"
#include "pooling.h"
#include "response.h"
#include "runs.h"
#include "sort.h"
#include "tags.h"

#define JOIN(variant) variant##_kernels
#define KERNELS_OF(variant) JOIN(variant)

const kernels KERNELS_OF(VARIANT) = {sum_runs,    sum_buckets,  list_buckets, spread_levels,
                                     find_tags,   sort_keys,    pool_blocks,  pool_points,
                                     stream_fill, sum_response, label_leaves, find_above,
                                     find_next,   close_levels, level_at};
