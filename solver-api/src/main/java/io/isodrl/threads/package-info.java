/** All use of the executors that callers lend. It is no part of the API. */
@NullMarked
package io.isodrl.threads;

import org.jspecify.annotations.NullMarked;
