/** Timings: workloads, the contenders that solve them, and the commands that tabulate both. */
@NullMarked
package io.isodrl.bench.speed;

import org.jspecify.annotations.NullMarked;
