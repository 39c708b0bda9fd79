/** Awkward problems, a judge of the answers to them, and the shrinking of those that fail. */
@NullMarked
package io.isodrl.bench.fuzz;

import org.jspecify.annotations.NullMarked;
