/**
 * A table's rows divided into groups, and a sample divided among them. It is no part of the API.
 */
@NullMarked
package io.isodrl.table.strata;

import org.jspecify.annotations.NullMarked;
