package io.isodrl.engine.dual;

/** A worst case that is a response to the risk, or a mixture of the responses at two pivots. */
final class SmoothShift implements Shift {
  Response response;
  double tilt;
  double pivot;
  double otherPivot;

  /** The share of the response at the other pivot. */
  double mix;

  double excess;
  double gap;

  /** The divergence over the response's f. */
  double scale;

  SmoothShift(Response response) {
    this.response = response;
  }

  @Override
  public double weightAt(double risk) {
    double weight = response.weight(tilt * (risk - pivot));
    return mix == 0
        ? weight
        : Math.min(
            response.cap(), (1 - mix) * weight + mix * response.weight(tilt * (risk - otherPivot)));
  }

  @Override
  public double excess() {
    return excess;
  }

  @Override
  public double gap() {
    return gap;
  }

  @Override
  public double radiusMultiplier() {
    return 1 / (scale * tilt);
  }

  @Override
  public double pivot() {
    return pivot;
  }
}
