/**
 * An assessment in words, for a terminal, a log or a page. Start at {@link
 * io.isodrl.report.Report}.
 */
@NullMarked
package io.isodrl.report;

import org.jspecify.annotations.NullMarked;
