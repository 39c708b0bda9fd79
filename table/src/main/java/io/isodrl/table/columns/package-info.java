/**
 * A table's columns taken as checked numbers, as orders, or as numbers of rows. It is no part of
 * the API.
 */
@NullMarked
package io.isodrl.table.columns;

import org.jspecify.annotations.NullMarked;
