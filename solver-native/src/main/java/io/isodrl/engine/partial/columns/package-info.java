/** The plan for a componentwise order: ranks, and prediction at new rows. */
@NullMarked
package io.isodrl.engine.partial.columns;

import org.jspecify.annotations.NullMarked;
