package io.isodrl.assess.learn;

/** A loss of one fitted value against one response, with what Newton's method needs of it. */
public enum Objective {
  /** Half the squared error. */
  SQUARED,

  /** The log loss of log odds, for a response of 0 or 1. */
  LOGISTIC;

  double loss(double fitted, double response) {
    return this == SQUARED
        ? (fitted - response) * (fitted - response) / 2
        : Math.max(0, fitted) - response * fitted + Math.log(1 + Math.exp(-Math.abs(fitted)));
  }

  /** Returns the expected response. Less the response, this is the gradient of the loss. */
  double mean(double fitted) {
    return this == SQUARED ? fitted : 1 / (1 + Math.exp(-fitted));
  }

  double curvature(double mean) {
    return this == SQUARED ? 1 : mean * (1 - mean);
  }
}
