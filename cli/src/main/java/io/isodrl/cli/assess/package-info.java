/** The commands that take a source table and a target table. */
@NullMarked
package io.isodrl.cli.assess;

import org.jspecify.annotations.NullMarked;
