/**
 * A table's rows divided into groups, and the sample that is drawn from those. It is no part of the
 * API.
 */
@NullMarked
package io.isodrl.table.strata;

import org.jspecify.annotations.NullMarked;
