/** Calendar periods, and the refusal of too many. It is no part of the API. */
@NullMarked
package io.isodrl.table.periods;

import org.jspecify.annotations.NullMarked;
