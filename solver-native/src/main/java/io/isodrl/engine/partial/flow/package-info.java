/** The best upper set as a flow, over any source of arcs. */
@NullMarked
package io.isodrl.engine.partial.flow;

import org.jspecify.annotations.NullMarked;
