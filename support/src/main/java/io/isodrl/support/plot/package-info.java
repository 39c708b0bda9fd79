/** Line plots as PNG. */
@NullMarked
package io.isodrl.support.plot;

import org.jspecify.annotations.NullMarked;
