/** Sorting and wording that the modules above the engine share. It is no part of the API. */
@NullMarked
package io.isodrl.table.shared;

import org.jspecify.annotations.NullMarked;
