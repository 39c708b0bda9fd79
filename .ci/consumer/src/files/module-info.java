module consumer {
  requires io.isodrl.files;
  requires io.isodrl.report;
}
