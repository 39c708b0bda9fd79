/** Typed columns and tables, and the sorting and threads that every step shares. */
@NullMarked
package io.isodrl.assess.data;

import org.jspecify.annotations.NullMarked;
