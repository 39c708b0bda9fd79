/**
 * Parquet files. The format's own library decodes them; the walk over pages, with its checks, is
 * here, since the library's column reader takes more than twice as long over doubles.
 */
@NullMarked
package io.isodrl.files.parquet;

import org.jspecify.annotations.NullMarked;
