module consumer {
  requires io.isodrl.assess;
  requires io.isodrl.conformal;
}
