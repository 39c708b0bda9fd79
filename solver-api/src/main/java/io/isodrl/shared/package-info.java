/** What several of the project's modules need alike. It is no part of the API. */
@NullMarked
package io.isodrl.shared;

import org.jspecify.annotations.NullMarked;
