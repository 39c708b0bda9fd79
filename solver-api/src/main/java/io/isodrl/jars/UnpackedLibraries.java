package io.isodrl.jars;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/**
 * Clears away the temporary folders that native libraries were loaded from.
 *
 * <p>Windows cannot delete a library while it is loaded, and a process cannot tidy up after its own
 * end. So such a folder is marked, and the next process to mark one deletes those that are no
 * longer in use. A folder that is still being filled has no mark, and is never touched.
 */
public final class UnpackedLibraries {
  private static final String MARK = "left-by-isodrl";

  private UnpackedLibraries() {}

  /**
   * Deletes a folder now, or has a later process do so. It never fails.
   *
   * @param prefix how the names of such folders start
   */
  public static void discard(File folder, String prefix) {
    if (delete(folder)) {
      return;
    }
    for (File other : folders(folder.getAbsoluteFile().getParent(), prefix)) {
      if (new File(other, MARK).exists()) {
        delete(other);
      }
    }
    try {
      new File(folder, MARK).createNewFile();
    } catch (IOException unwritable) {
      // It stays, as any other program's would.
    }
  }

  /** Returns the folders in another whose names start in some way. */
  public static List<File> folders(String parent, String prefix) {
    List<File> folders = new ArrayList<>();
    for (File file : children(new File(parent))) {
      if (file.getName().startsWith(prefix) && isFolder(file)) {
        folders.add(file);
      }
    }
    return folders;
  }

  /** The mark goes last, so that it outlives a library that cannot be deleted yet. */
  private static boolean delete(File file) {
    if (!isFolder(file)) {
      return file.delete();
    }
    boolean isEmpty = true;
    for (File child : children(file)) {
      isEmpty &= child.getName().equals(MARK) || delete(child);
    }
    if (isEmpty) {
      new File(file, MARK).delete();
    }
    return isEmpty && file.delete();
  }

  private static boolean isFolder(File file) {
    return Files.isDirectory(file.toPath(), NOFOLLOW_LINKS);
  }

  private static File[] children(File folder) {
    File[] files = folder.listFiles();
    return files == null ? new File[0] : files;
  }
}
