/** The entry point. Each command parses its options, calls the libraries and prints. */
@NullMarked
package io.isodrl.cli;

import org.jspecify.annotations.NullMarked;
