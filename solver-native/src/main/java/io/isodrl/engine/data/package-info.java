/** What every algorithm works with: scratch arrays and threads. */
@NullMarked
package io.isodrl.engine.data;

import org.jspecify.annotations.NullMarked;
