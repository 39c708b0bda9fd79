/** Scratch arrays that grow, and are used again. */
@NullMarked
package io.isodrl.engine.data;

import org.jspecify.annotations.NullMarked;
