/** What a projection gives: levels, and the ways from them back to points. */
@NullMarked
package io.isodrl.engine.levels;

import org.jspecify.annotations.NullMarked;
