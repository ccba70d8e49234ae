package org.cloverfield.stdlib.filesystem;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.stdlib.encoding.SystemEncoding;
import org.cloverfield.stdlib.posix.Descriptor;
import org.cloverfield.stdlib.posix.Environment;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.posix.FileCalls;

/** A new file that only this user may read, open for reading and writing. */
public record TemporaryFile(String name, FilePath path, Descriptor descriptor) {
  private static final String NAME_LETTERS =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
  private static final int RANDOM_LETTERS = 6;

  /** Its name has random letters between a start, which names its folder, and an ending. */
  public static TemporaryFile create(Interp interp, String start, String ending)
      throws IOException {
    while (true) {
      String name = start + randomLetters() + ending;
      FilePath path = FilePath.of(interp, name);
      try {
        int flags = Descriptor.READ_WRITE | Descriptor.CREATE | Descriptor.EXCLUSIVE;
        return new TemporaryFile(name, path, path.open(flags, 0600));
      } catch (IOException failure) {
        if (Errno.of(failure) != Errno.EEXIST) {
          throw failure;
        }
      }
    }
  }

  /** Makes a folder that only this user may enter, and gives its name. */
  public static String createFolder(Interp interp, String start) throws IOException {
    while (true) {
      String name = start + randomLetters();
      try {
        FilePath.of(interp, name).makeDirectory(0700);
        return name;
      } catch (IOException failure) {
        if (Errno.of(failure) != Errno.EEXIST) {
          throw failure;
        }
      }
    }
  }

  private static String randomLetters() {
    StringBuilder letters = new StringBuilder();
    for (int i = 0; i < RANDOM_LETTERS; i++) {
      int chosen = ThreadLocalRandom.current().nextInt(NAME_LETTERS.length());
      letters.append(NAME_LETTERS.charAt(chosen));
    }
    return letters.toString();
  }

  /** The folder for temporary files, with a slash after it: {@code TMPDIR}, if that will do. */
  public static String folder(Interp interp) {
    String chosen = Objects.requireNonNullElse(Environment.of(interp).get("TMPDIR"), "");
    String name = SystemEncoding.fromSystem(interp, chosen);
    boolean usable =
        FilePath.find(interp, name) instanceof FilePath folder
            && folder.isDirectory()
            && folder.allows(FileCalls.Access.WRITE);
    return PathText.child(usable ? name : System.getProperty("java.io.tmpdir"), "");
  }
}
