/** Bounds a model's mean loss on unlabelled rows, from two tables. */
@SuppressWarnings("requires-automatic")
module io.isodrl.assess {
  requires ejml.core;
  requires ejml.ddense;
  requires transitive io.isodrl.conformal;
  requires transitive io.isodrl.solver;
  requires transitive io.isodrl.table;
  requires org.apache.commons.numbers.gamma;
  requires static org.jspecify;

  exports io.isodrl.assess;
}
