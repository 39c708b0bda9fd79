/** An assessment as text, as JSON and as a page. */
@NullMarked
package io.isodrl.cli.report;

import org.jspecify.annotations.NullMarked;
