/** Tables of typed columns. */
@SuppressWarnings("module") // The modules that are named here are built later.
module io.isodrl.table {
  requires io.isodrl.solver;
  requires static org.jspecify;

  exports io.isodrl.table;
  exports io.isodrl.arrays to
      io.isodrl.assess,
      io.isodrl.files,
      io.isodrl.stress,
      io.isodrl.spark;
  exports io.isodrl.table.columns to
      io.isodrl.assess,
      io.isodrl.stress;
  exports io.isodrl.table.periods to
      io.isodrl.assess,
      io.isodrl.files,
      io.isodrl.stress,
      io.isodrl.spark;
  exports io.isodrl.table.strata to
      io.isodrl.assess,
      io.isodrl.files,
      io.isodrl.stress,
      io.isodrl.spark;
  exports io.isodrl.text to
      io.isodrl.assess,
      io.isodrl.files,
      io.isodrl.stress,
      io.isodrl.report,
      io.isodrl.spark;
}
