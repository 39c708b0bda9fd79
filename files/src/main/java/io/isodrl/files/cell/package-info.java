/** Parses cells into numbers, dates and texts, by the same rules for every format. */
@NullMarked
package io.isodrl.files.cell;

import org.jspecify.annotations.NullMarked;
