package io.isodrl.assess;

/**
 * What a model gives for each row.
 *
 * @since 0.4.0
 */
public enum TaskKind {
  /** That is not known: only its loss is given. */
  GIVEN_LOSS,
  REGRESSION,
  CLASSES,
  PROBABILITIES
}
