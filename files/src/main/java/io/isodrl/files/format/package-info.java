/** Tells a file's format from its first bytes, and joins the files of a folder. */
@NullMarked
package io.isodrl.files.format;

import org.jspecify.annotations.NullMarked;
