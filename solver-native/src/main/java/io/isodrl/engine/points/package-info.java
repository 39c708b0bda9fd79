/** What every algorithm works on: risks and masses, surveyed once and made safe to sum. */
@NullMarked
package io.isodrl.engine.points;

import org.jspecify.annotations.NullMarked;
