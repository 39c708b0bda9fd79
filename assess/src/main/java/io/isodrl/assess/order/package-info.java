/** What follows from an order on both tables' rows: the bound, the threshold and the radius. */
@NullMarked
package io.isodrl.assess.order;

import org.jspecify.annotations.NullMarked;
