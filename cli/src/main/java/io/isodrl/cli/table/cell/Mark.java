package io.isodrl.cli.table.cell;

/** The character before a number's decimals. The other one may group its thousands. */
public enum Mark {
  POINT,
  COMMA
}
