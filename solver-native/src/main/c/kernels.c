/* Compiled once for each instruction set, with VARIANT set to its name. */
#include "buckets.h"
#include "pooling.h"
#include "response.h"
#include "runs.h"
#include "sort.h"
#include "tags.h"

#define JOIN(variant) variant##_kernels
#define KERNELS_OF(variant) JOIN(variant)

const kernels KERNELS_OF(VARIANT) = {sum_runs,  sum_buckets, list_buckets, spread_levels, find_tags,
                                     sort_keys, pool_blocks, pool_points,  sum_response};
