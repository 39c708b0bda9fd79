/** A linear model under a shift, from rows to coverage: the steps that intervals and demo share. */
@NullMarked
package io.isodrl.cli.study;

import org.jspecify.annotations.NullMarked;
