/** The plan for scores within groups. */
@NullMarked
package io.isodrl.engine.groups;

import org.jspecify.annotations.NullMarked;
