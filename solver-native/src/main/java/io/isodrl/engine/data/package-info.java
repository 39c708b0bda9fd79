/** What every algorithm works on and with: conditioned points, scratch arrays and threads. */
@NullMarked
package io.isodrl.engine.data;

import org.jspecify.annotations.NullMarked;
