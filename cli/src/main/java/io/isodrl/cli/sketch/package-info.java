/** The commands that make and merge sketches. */
@NullMarked
package io.isodrl.cli.sketch;

import org.jspecify.annotations.NullMarked;
