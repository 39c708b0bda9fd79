/** The standard streams, and a progress bar. */
@NullMarked
package io.isodrl.support.terminal;

import org.jspecify.annotations.NullMarked;
