/** The demo, and its made-up data. */
@NullMarked
package io.isodrl.cli.demo;

import org.jspecify.annotations.NullMarked;
