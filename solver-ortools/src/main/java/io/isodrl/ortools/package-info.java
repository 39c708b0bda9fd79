/** General solvers as independent witnesses. They share no order-building code with the engine. */
@NullMarked
package io.isodrl.ortools;

import org.jspecify.annotations.NullMarked;
