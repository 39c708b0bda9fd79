/** What the project measures about itself: speed, the paper's experiments, and fuzzing. */
@NullMarked
package io.isodrl.bench;

import org.jspecify.annotations.NullMarked;
