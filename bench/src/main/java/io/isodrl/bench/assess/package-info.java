/** Real rows under known tilts, on which a bound can be compared with the exact truth. */
@NullMarked
package io.isodrl.bench.assess;

import org.jspecify.annotations.NullMarked;
