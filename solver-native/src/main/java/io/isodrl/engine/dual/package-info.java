/** The worst case with no order, for levels or for raw points. */
@NullMarked
package io.isodrl.engine.dual;

import org.jspecify.annotations.NullMarked;
