/** Sorting in linear time. */
@NullMarked
package io.isodrl.engine.sort;

import org.jspecify.annotations.NullMarked;
