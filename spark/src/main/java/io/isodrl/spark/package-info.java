/**
 * Exact bounds over a DataFrame, under an order by one score. Start at {@link
 * io.isodrl.spark.SparkSolver}.
 */
@NullMarked
package io.isodrl.spark;

import org.jspecify.annotations.NullMarked;
