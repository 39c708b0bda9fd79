/** The command that stresses one table. */
@NullMarked
package io.isodrl.cli.stress;

import org.jspecify.annotations.NullMarked;
