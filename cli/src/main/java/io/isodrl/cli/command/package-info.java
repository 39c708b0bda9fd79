/** What every command has: a terminal, a solver, and ways to print and to refuse. */
@NullMarked
package io.isodrl.cli.command;

import org.jspecify.annotations.NullMarked;
