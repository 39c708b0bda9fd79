/** Typed columns: the one form in which a table goes from a file to the statistics. */
@NullMarked
package io.isodrl.table;

import org.jspecify.annotations.NullMarked;
