package io.isodrl.assess.learn;

/** A loss of one fitted value against one response, with what Newton's method needs of it. */
public enum Objective {
  /** Half the squared error. */
  SQUARED {
    @Override
    double loss(double fitted, double response) {
      return (fitted - response) * (fitted - response) / 2;
    }

    @Override
    double mean(double fitted) {
      return fitted;
    }

    @Override
    double curvature(double mean) {
      return 1;
    }
  },

  /** The log loss of log odds, for a response of 0 or 1. */
  LOGISTIC {
    @Override
    double loss(double fitted, double response) {
      return Math.max(0, fitted) - response * fitted + Math.log(1 + Math.exp(-Math.abs(fitted)));
    }

    @Override
    double mean(double fitted) {
      return 1 / (1 + Math.exp(-fitted));
    }

    @Override
    double curvature(double mean) {
      return mean * (1 - mean);
    }
  };

  abstract double loss(double fitted, double response);

  /** Returns the expected response. Less the response, this is the gradient of the loss. */
  abstract double mean(double fitted);

  abstract double curvature(double mean);
}
