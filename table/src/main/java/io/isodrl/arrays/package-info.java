/** Sorting and arithmetic on arrays of numbers. It is no part of the API. */
@NullMarked
package io.isodrl.arrays;

import org.jspecify.annotations.NullMarked;
