/**
 * Parquet files. The format's own library decodes them; the walk over pages, with its checks, is
 * here.
 */
@NullMarked
package io.isodrl.files.parquet;

import org.jspecify.annotations.NullMarked;
