/** Delimited text, in the dialects that people and their tools write. */
@NullMarked
package io.isodrl.files.csv;

import org.jspecify.annotations.NullMarked;
