/**
 * The steps of a projection by score, for an engine whose rows are spread over many machines. No
 * other package is meant to be used from outside.
 */
@NullMarked
package io.isodrl.engine.distributed;

import org.jspecify.annotations.NullMarked;
