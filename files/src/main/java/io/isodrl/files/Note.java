package io.isodrl.files;

/**
 * Something that was skipped or assumed in reading a file.
 *
 * @param file the file's name
 * @param text a clause for a person, such as "skipped 2 empty rows"
 */
public record Note(String file, String text) {
  /** Returns the file's name and the text, as one line. */
  @Override
  public String toString() {
    return file + ": " + text;
  }
}
