/**
 * Sheets of xlsx workbooks, read with an XML parser alone.
 *
 * <p>fastexcel's reader parses formulas and mixes up formats. Apache POI's event reader gets those
 * right, but adds 17 MB of jars and gives numbers as rounded text. Both hold every shared text in
 * the heap, and neither reads merged cells or a table's totals.
 */
@NullMarked
package io.isodrl.files.sheet;

import org.jspecify.annotations.NullMarked;
