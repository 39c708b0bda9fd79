/**
 * What a stated change in a population can do to a figure.
 *
 * @since 0.4.0
 */
@SuppressWarnings("requires-automatic")
module io.isodrl.stress {
  requires ejml.core;
  requires ejml.ddense;
  requires transitive io.isodrl.assess;
  requires static org.jspecify;

  exports io.isodrl.stress;
}
