/** From a file as it was saved to columns of numbers: bytes, text, layout, cells, table. */
@NullMarked
package io.isodrl.cli.table;

import org.jspecify.annotations.NullMarked;
