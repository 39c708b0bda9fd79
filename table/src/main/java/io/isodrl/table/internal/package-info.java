/** Work on tables that the modules above this one share. It is no part of the API. */
@NullMarked
package io.isodrl.table.internal;

import org.jspecify.annotations.NullMarked;
