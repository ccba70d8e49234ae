package org.cloverfield.stdlib.filesystem;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.zip.ZipFile;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.posix.FileCalls;
import org.cloverfield.stdlib.posix.FileStatus;
import org.jspecify.annotations.Nullable;

/**
 * The files that a compiled program carries, as read-only files at absolute paths. Folders are
 * implied by the paths below them. Any thread may use this.
 *
 * <p>The jar's own path is a folder, and everything below it is packed. Elsewhere a packed file
 * shows only where the disk has nothing, except to {@code source}.
 */
public final class PackedFiles {
  /** A file or folder in the jar. */
  public record Entry(PackedFiles files, String path, @Nullable String zipName) {
    public boolean isDirectory() {
      return zipName == null;
    }

    long size() {
      return zipName == null ? 0 : files.zip.getEntry(zipName).getSize();
    }

    int mode() {
      return isDirectory() ? FileStatus.DIRECTORY | 0555 : FileStatus.FILE | 0444;
    }

    String container() {
      return files.jar;
    }

    public byte[] bytes() throws IOException {
      if (zipName == null) {
        throw Errno.EISDIR.exception();
      }
      try (InputStream in = files.zip.getInputStream(files.zip.getEntry(zipName))) {
        return in.readAllBytes();
      }
    }
  }

  private final String jar;
  private final ZipFile zip;

  /** The name in the jar for each path. An empty folder's path ends in a slash. */
  private final TreeMap<String, String> zipNames = new TreeMap<>();

  /** Takes the name in the jar for each absolute path. A folder's name there ends in a slash. */
  public PackedFiles(String jar, ZipFile zip, Map<String, String> places) {
    this.jar = jar;
    this.zip = zip;
    for (Map.Entry<String, String> place : places.entrySet()) {
      String zipName = place.getValue();
      zipNames.put(
          PathText.normalize(place.getKey()) + (zipName.endsWith("/") ? "/" : ""), zipName);
    }
  }

  /** Lets a family of interpreters see these files. */
  public void mountIn(Interp interp) {
    WorkingDirectory.of(interp).packed = this;
  }

  /** What the jar has at a path, whatever the disk has. */
  @Nullable Entry at(String normal) {
    String zipName = zipNames.get(normal);
    return zipName == null && below(normal).isEmpty() ? null : new Entry(this, normal, zipName);
  }

  /** What shows at a path, or null if the disk decides. */
  @Nullable Entry visibleAt(String normal, String onDisk) {
    Entry entry = at(normal);
    return entry != null
            && (contains(normal) || !FileCalls.SYSTEM.allows(onDisk, FileCalls.Access.EXIST))
        ? entry
        : null;
  }

  boolean contains(String normal) {
    return normal.startsWith(jar)
        && (normal.length() == jar.length() || normal.charAt(jar.length()) == '/');
  }

  /** The names in a folder, in order. */
  Set<String> list(String folder) {
    Set<String> names = new TreeSet<>();
    int start = PathText.child(folder, "").length();
    for (String path : below(folder)) {
      int slash = path.indexOf('/', start);
      names.add(path.substring(start, slash < 0 ? path.length() : slash));
    }
    names.remove("");
    return names;
  }

  private Set<String> below(String folder) {
    String stem = folder.endsWith("/") ? folder.substring(0, folder.length() - 1) : folder;
    return zipNames.subMap(stem + '/', stem + (char) ('/' + 1)).keySet();
  }
}
