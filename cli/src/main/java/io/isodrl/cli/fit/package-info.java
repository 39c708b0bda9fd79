/** The commands that fit an isotonic regression and apply it. */
@NullMarked
package io.isodrl.cli.fit;

import org.jspecify.annotations.NullMarked;
