/**
 * Samples that are made from other rows: the latest ones, and resampled ones. It is no part of the
 * API.
 */
@NullMarked
package io.isodrl.samples;

import org.jspecify.annotations.NullMarked;
