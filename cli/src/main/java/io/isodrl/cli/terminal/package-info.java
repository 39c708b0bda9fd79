/** The standard streams, progress, and the refusal of bad input. */
@NullMarked
package io.isodrl.cli.terminal;

import org.jspecify.annotations.NullMarked;
