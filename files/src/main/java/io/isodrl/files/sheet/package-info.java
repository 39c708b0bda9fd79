/** Sheets of xlsx workbooks. */
@NullMarked
package io.isodrl.files.sheet;

import org.jspecify.annotations.NullMarked;
