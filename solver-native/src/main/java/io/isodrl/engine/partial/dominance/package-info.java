/** The best upper set in three or more columns. */
@NullMarked
package io.isodrl.engine.partial.dominance;

import org.jspecify.annotations.NullMarked;
