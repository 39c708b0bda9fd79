/**
 * An assessment or a stress test in words, for a terminal, a log or a page. Start at {@link
 * io.isodrl.report.Report} or {@link io.isodrl.report.StressReport}.
 */
@NullMarked
package io.isodrl.report;

import org.jspecify.annotations.NullMarked;
