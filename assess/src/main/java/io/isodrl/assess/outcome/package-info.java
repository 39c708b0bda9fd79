/** Labels and predictions, as risks, nonconformity scores and metrics. */
@NullMarked
package io.isodrl.assess.outcome;

import org.jspecify.annotations.NullMarked;
