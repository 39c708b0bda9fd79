/** JSON lines, and arrays of objects. */
@NullMarked
package io.isodrl.files.json;

import org.jspecify.annotations.NullMarked;
