/* Compiled once for each instruction set, with VARIANT set to its name. */
#include "buckets.h"
#include "joins.h"
#include "response.h"
#include "runs.h"
#include "tags.h"

#define JOIN(variant) variant##_kernels
#define KERNELS_OF(variant) JOIN(variant)

const kernels KERNELS_OF(VARIANT) = {sum_runs,  sum_buckets, list_buckets,
                                     find_tags, mark_joins,  sum_response};
