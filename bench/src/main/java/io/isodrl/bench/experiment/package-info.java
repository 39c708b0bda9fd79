/** The experiments of Gui, Barber and Ma: settings, trials, methods, and their tables and plots. */
@NullMarked
package io.isodrl.bench.experiment;

import org.jspecify.annotations.NullMarked;
