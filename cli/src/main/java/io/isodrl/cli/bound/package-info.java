/** The commands that solve one problem, and the list of the backends that can. */
@NullMarked
package io.isodrl.cli.bound;

import org.jspecify.annotations.NullMarked;
