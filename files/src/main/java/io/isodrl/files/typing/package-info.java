/** From parsed cells to a table: each column's type, and the rows that are left out. */
@NullMarked
package io.isodrl.files.typing;

import org.jspecify.annotations.NullMarked;
