/** The plan for an order given by edges. */
@NullMarked
package io.isodrl.engine.partial.graph;

import org.jspecify.annotations.NullMarked;
