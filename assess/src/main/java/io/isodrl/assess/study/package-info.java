/** A linear model under a shift, from rows to coverage, and the classical ratio estimators. */
@NullMarked
package io.isodrl.assess.study;

import org.jspecify.annotations.NullMarked;
