package io.isodrl.assess.data;

/**
 * Something in the data that a reader of the result should know.
 *
 * @param message one or two sentences, which name the columns concerned
 * @param grave whether it leaves the result without support
 */
public record Finding(String message, boolean grave) {
  public static Finding caution(String message) {
    return new Finding(message, false);
  }
}
