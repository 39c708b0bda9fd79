/** Bounds a model's mean loss on unlabelled rows, from two tables. */
module io.isodrl.assess {
  requires io.isodrl.conformal;
  requires transitive io.isodrl.solver;
  requires org.apache.commons.numbers.gamma;
  requires static org.jspecify;

  exports io.isodrl.assess;
}
