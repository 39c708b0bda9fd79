/** Sheets of xlsx workbooks. */
@NullMarked
package io.isodrl.cli.table.sheet;

import org.jspecify.annotations.NullMarked;
