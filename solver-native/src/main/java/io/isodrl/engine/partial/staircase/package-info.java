/** The best upper set in two columns. */
@NullMarked
package io.isodrl.engine.partial.staircase;

import org.jspecify.annotations.NullMarked;
