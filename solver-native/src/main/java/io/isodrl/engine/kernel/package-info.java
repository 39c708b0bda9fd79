/** The flat loops in which the algorithms spend their time, in Java and through JNI. */
@NullMarked
package io.isodrl.engine.kernel;

import org.jspecify.annotations.NullMarked;
