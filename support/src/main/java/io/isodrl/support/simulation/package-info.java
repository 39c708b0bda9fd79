/** The paper's synthetic shift, and a linear model's intervals under it. */
@NullMarked
package io.isodrl.support.simulation;

import org.jspecify.annotations.NullMarked;
