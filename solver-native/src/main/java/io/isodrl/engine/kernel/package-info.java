/** Flat loops, in Java and in C, and the way to call the latter. */
@NullMarked
package io.isodrl.engine.kernel;

import org.jspecify.annotations.NullMarked;
