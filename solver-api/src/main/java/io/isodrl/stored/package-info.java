/** How the command line tells a saved fit or a sketch from a table. It is no part of the API. */
@NullMarked
package io.isodrl.stored;

import org.jspecify.annotations.NullMarked;
