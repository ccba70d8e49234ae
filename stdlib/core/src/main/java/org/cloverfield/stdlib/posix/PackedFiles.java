package org.cloverfield.stdlib.posix;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.zip.ZipFile;
import org.cloverfield.runtime.interp.Interp;
import org.jspecify.annotations.Nullable;

/**
 * The files that a compiled program carries, as read-only files at absolute paths. Folders are
 * implied by the paths below them. Any thread may use this.
 *
 * <p>The jar's own path is a folder, and everything below it is packed. Elsewhere a packed file
 * shows only where the disk has nothing, except to {@code source}, which a stray file must not
 * mislead.
 */
public final class PackedFiles {
  /** A file or folder in the jar. */
  public record Entry(PackedFiles files, String path, @Nullable String zipName) {
    public boolean isDirectory() {
      return zipName == null;
    }

    public long size() {
      return zipName == null ? 0 : files.zip.getEntry(zipName).getSize();
    }

    /** The jar, whose times and owner it has. */
    public Path container() {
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

  private final Path jar;
  private final ZipFile zip;

  /** The name in the jar for each path. An empty folder's path ends in a slash. */
  private final TreeMap<String, String> zipNames = new TreeMap<>();

  /** Takes the name in the jar for each absolute path. A folder's name there ends in a slash. */
  public PackedFiles(Path jar, ZipFile zip, Map<Path, String> places) {
    this.jar = jar;
    this.zip = zip;
    for (Map.Entry<Path, String> place : places.entrySet()) {
      String zipName = place.getValue();
      zipNames.put(place.getKey().normalize() + (zipName.endsWith("/") ? "/" : ""), zipName);
    }
  }

  /** Lets a family of interpreters see these files. */
  public void mountIn(Interp interp) {
    WorkingDirectory.of(interp).packed = this;
  }

  /** Whether the program runs from a jar. */
  public static boolean areMounted(Interp interp) {
    return WorkingDirectory.of(interp).packed != null;
  }

  /** What the jar has at a path, whatever the disk has. */
  public static @Nullable Entry at(Interp interp, Path path) {
    PackedFiles files = WorkingDirectory.of(interp).packed;
    if (files == null) {
      return null;
    }
    String key = path.normalize().toString();
    String zipName = files.zipNames.get(key);
    if (zipName != null) {
      return new Entry(files, key, zipName);
    }
    return files.below(key).isEmpty() ? null : new Entry(files, key, null);
  }

  /** The packed file or folder that shows at a path, or null if the disk decides. */
  public static @Nullable Entry visibleAt(Interp interp, Path path) {
    Entry entry = at(interp, path);
    return entry != null
            && (isInside(interp, path) || !Files.exists(path, LinkOption.NOFOLLOW_LINKS))
        ? entry
        : null;
  }

  /** Whether a path is the jar's or below it, where nothing can be written. */
  public static boolean isInside(Interp interp, Path path) {
    PackedFiles files = WorkingDirectory.of(interp).packed;
    return files != null && path.normalize().startsWith(files.jar);
  }

  /** Whether a path is a folder, on the disk or in the jar. */
  public static boolean isDirectory(Interp interp, Path path) {
    return visibleAt(interp, path) instanceof Entry entry
        ? entry.isDirectory()
        : Files.isDirectory(path);
  }

  /** The names in a folder that the jar has, in order. */
  public static SortedSet<String> list(Interp interp, Path folder) {
    PackedFiles files = WorkingDirectory.of(interp).packed;
    SortedSet<String> names = new TreeSet<>();
    if (files != null) {
      String key = folder.normalize().toString();
      int start = key.endsWith("/") ? key.length() : key.length() + 1;
      for (String path : files.below(key)) {
        int slash = path.indexOf('/', start);
        names.add(path.substring(start, slash < 0 ? path.length() : slash));
      }
      names.remove("");
    }
    return names;
  }

  private Set<String> below(String folder) {
    String stem = folder.endsWith("/") ? folder.substring(0, folder.length() - 1) : folder;
    return zipNames.subMap(stem + '/', stem + (char) ('/' + 1)).keySet();
  }
}
