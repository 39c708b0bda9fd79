/** The periods into which a target is cut, and when one is short. */
@NullMarked
package io.isodrl.assess.period;

import org.jspecify.annotations.NullMarked;
