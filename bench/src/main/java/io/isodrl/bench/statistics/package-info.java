/** How good the solver's estimates are, on populations whose worst case is known. */
@NullMarked
package io.isodrl.bench.statistics;

import org.jspecify.annotations.NullMarked;
