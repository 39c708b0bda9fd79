/** Results as aligned text, JSON, CSV and plots, and files that are written whole or not at all. */
@NullMarked
package io.isodrl.cli.output;

import org.jspecify.annotations.NullMarked;
