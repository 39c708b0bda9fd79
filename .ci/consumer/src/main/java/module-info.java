module consumer {
  requires io.isodrl.conformal;
}
