/**
 * Exact bounds over a DataFrame, under an order by one score. Start at {@link
 * io.isodrl.spark.SparkSolver}, or for a model and two DataFrames at {@link
 * io.isodrl.spark.SparkAssessor}.
 */
@NullMarked
package io.isodrl.spark;

import org.jspecify.annotations.NullMarked;
