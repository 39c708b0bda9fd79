/** Prediction thresholds that survive a shift, and the density ratios behind them. */
@SuppressWarnings("requires-automatic")
module io.isodrl.conformal {
  requires ejml.core;
  requires ejml.ddense;
  requires transitive io.isodrl.solver;
  requires static org.jspecify;

  exports io.isodrl.conformal;
}
