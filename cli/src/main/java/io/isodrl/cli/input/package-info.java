/** The options that name a table, its order and a shift, and the reading of them. */
@NullMarked
package io.isodrl.cli.input;

import org.jspecify.annotations.NullMarked;
