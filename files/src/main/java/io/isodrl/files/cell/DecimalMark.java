package io.isodrl.files.cell;

/** The character before a number's decimals. The other one may group its thousands. */
public enum DecimalMark {
  POINT,
  COMMA
}
