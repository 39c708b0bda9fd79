/** How two tables' features differ, and what stands in the way of comparing them. */
@NullMarked
package io.isodrl.assess.shift;

import org.jspecify.annotations.NullMarked;
