/**
 * Reads CSV, Parquet, workbooks, JSON and folders of them into tables, and writes tables. Start at
 * {@link io.isodrl.files.TableFile}.
 */
@NullMarked
package io.isodrl.files;

import org.jspecify.annotations.NullMarked;
