/** The commands and their options. Each reads a table, calls the libraries and writes a result. */
@NullMarked
package io.isodrl.cli;

import org.jspecify.annotations.NullMarked;
