/** The ranks, hashes, findings and progress that every step shares. */
@NullMarked
package io.isodrl.assess.data;

import org.jspecify.annotations.NullMarked;
