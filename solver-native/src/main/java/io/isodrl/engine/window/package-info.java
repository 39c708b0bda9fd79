/** The levels of a window's rows, kept up to date in a tree. */
@NullMarked
package io.isodrl.engine.window;

import org.jspecify.annotations.NullMarked;
