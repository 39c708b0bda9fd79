/** Refusals, and advice that names an option in the caller's own terms. */
@NullMarked
package io.isodrl.files.message;

import org.jspecify.annotations.NullMarked;
