/** JSON lines, and arrays of objects. */
@NullMarked
package io.isodrl.cli.table.json;

import org.jspecify.annotations.NullMarked;
