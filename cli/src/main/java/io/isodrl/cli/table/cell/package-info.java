/** From cells to typed columns, by the same rules for every format. */
@NullMarked
package io.isodrl.cli.table.cell;

import org.jspecify.annotations.NullMarked;
