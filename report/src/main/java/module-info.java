/** An assessment or a stress test in words, and as one HTML page. */
@SuppressWarnings("requires-automatic")
module io.isodrl.report {
  requires com.samskivert.jmustache;
  requires transitive io.isodrl.assess;
  requires transitive io.isodrl.stress;
  requires static org.jspecify;

  exports io.isodrl.report;
}
