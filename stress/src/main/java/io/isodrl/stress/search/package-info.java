/**
 * The mathematics of a stress test, on arrays. Start at {@link
 * io.isodrl.stress.search.MultiplierSearch}.
 *
 * <p>Rows have shares p that sum to 1, and a shift multiplies them by w. Each fact is a column g
 * whose mean Σpwg must lie within h of zero. W(x) is the highest mean of x over the shifts that lie
 * in the set and follow the order, which is what a solver finds.
 */
@NullMarked
package io.isodrl.stress.search;

import org.jspecify.annotations.NullMarked;
