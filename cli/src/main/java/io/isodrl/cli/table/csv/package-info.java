/** Delimited text, in the dialects that people and their tools write. */
@NullMarked
package io.isodrl.cli.table.csv;

import org.jspecify.annotations.NullMarked;
