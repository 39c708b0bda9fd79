/** Which target rows to label, how their labels come back, and the bound that they give. */
@NullMarked
package io.isodrl.assess.labels;

import org.jspecify.annotations.NullMarked;
