/** What a format must provide, and what all formats share. */
@NullMarked
package io.isodrl.files.source;

import org.jspecify.annotations.NullMarked;
