package org.cloverfield.stdlib.filesystem;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.encoding.SystemEncoding;
import org.cloverfield.stdlib.posix.Descriptor;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.posix.FileCalls;
import org.cloverfield.stdlib.posix.FileStatus;
import org.jspecify.annotations.Nullable;

/** What a script's file name stands for: a path on the disk, or a file of the program's jar. */
public final class FilePath {
  private static final FileCalls SYSTEM = FileCalls.SYSTEM;

  /** As the system has it. */
  final String path;

  private final Interp interp;
  private final WorkingDirectory directory;

  /** The absolute path with no dots, if the program has a jar. */
  private final String inJar;

  private FilePath(Interp interp, WorkingDirectory directory, String path, String inJar) {
    this.interp = interp;
    this.directory = directory;
    this.path = path;
    this.inJar = inJar;
  }

  /** The name may start with a tilde. */
  public static FilePath of(Interp interp, String name) throws IOException {
    if (name.isEmpty() || name.indexOf(0) >= 0) {
      throw Errno.ENOENT.exception();
    }
    WorkingDirectory directory = WorkingDirectory.of(interp);
    String given = SystemEncoding.toSystem(interp, WorkingDirectory.expandTilde(interp, name));
    int end = given.length();
    while (end > 1 && given.charAt(end - 1) == '/') {
      end--;
    }
    String path = (given.startsWith("/") ? "" : directory.prefix()) + given.substring(0, end);
    FilePath onDisk = new FilePath(interp, directory, path.isEmpty() ? "." : path, "");
    return directory.packed == null ? onDisk : onDisk.seeing(directory.packed);
  }

  /** As {@link #of}, or null if the name can stand for nothing. A last slash asks for a folder. */
  public static @Nullable FilePath find(Interp interp, String name) {
    try {
      FilePath file = of(interp, name);
      return name.endsWith("/") && !file.isDirectory() ? null : file;
    } catch (IOException | ScriptError impossible) {
      return null;
    }
  }

  /** The system cannot follow {@code ..} out of a folder that only a jar has. */
  private FilePath seeing(PackedFiles jar) throws IOException {
    String absolute = absolute();
    String done = "/";
    boolean left = false;
    for (String part : absolute.contains("..") ? absolute.split("/", -1) : new String[0]) {
      boolean leaves = part.equals("..") && jar.visibleAt(PathText.normalize(done), done) != null;
      done = leaves ? PathText.normalize(done + "/..") : PathText.child(done, part);
      left |= leaves;
    }
    return new FilePath(interp, directory, left ? done : path, PathText.normalize(absolute));
  }

  /** As the system has it, with its dots. */
  String absolute() throws IOException {
    String prefix = directory.prefix();
    return path.startsWith("/") && (prefix.isEmpty() || !path.startsWith(prefix))
        ? path
        : PathText.child(directory.path(), path.substring(prefix.length()));
  }

  /** The absolute name with no dots, and with links followed in all but the last part. */
  public String normalized() throws IOException {
    String[] parts = absolute().split("/", -1);
    String done = "/";
    for (int i = 0; i < parts.length; i++) {
      boolean last = i == parts.length - 1;
      done = PathText.step(last || parts[i].equals("..") ? real(done) : done, parts[i]);
    }
    return SystemEncoding.fromSystem(interp, done);
  }

  /** Follows the links in as much of a path as exists. */
  private static String real(String normal) throws IOException {
    String existing = normal;
    while (existing.length() > 1 && !SYSTEM.allows(existing, FileCalls.Access.EXIST)) {
      existing = PathText.parent(existing);
    }
    return existing.length() == 1
        ? normal
        : PathText.normalize(SYSTEM.realPath(existing) + normal.substring(existing.length()));
  }

  private FilePath below(String entry) {
    String key = directory.packed == null ? "" : PathText.step(inJar, entry);
    return new FilePath(interp, directory, PathText.child(path, entry), key);
  }

  public FilePath child(String name) {
    return below(SystemEncoding.toSystem(interp, name));
  }

  /** What in this folder has the same name as an entry of another. */
  public FilePath childLike(FilePath entry) {
    return below(PathText.tail(entry.path));
  }

  /** The last part, as a script sees it. */
  public String name() {
    return SystemEncoding.fromSystem(interp, PathText.tail(path));
  }

  /** The packed file or folder that shows here, or null if the disk decides. */
  public PackedFiles.@Nullable Entry packed() {
    return directory.packed == null ? null : directory.packed.visibleAt(inJar, path);
  }

  /** Whether it is the jar or below it, where nothing can be written. */
  private boolean isInsideJar() {
    return directory.packed != null && directory.packed.contains(inJar);
  }

  /** The path of a file that is about to be made. */
  private String creatable() throws IOException {
    if (isInsideJar()) {
      throw Errno.EROFS.exception();
    }
    return path;
  }

  /** The path of a file that is about to be changed. */
  private String changeable() throws IOException {
    if (packed() != null) {
      throw Errno.EROFS.exception();
    }
    return creatable();
  }

  /** A packed file has the jar's times and owner. */
  private String described() {
    return packed() instanceof PackedFiles.Entry entry ? entry.container() : path;
  }

  public FileStatus status(boolean followsLink) throws IOException {
    return packed() instanceof PackedFiles.Entry entry
        ? SYSTEM.status(entry.container(), true).with(entry.mode(), entry.size())
        : SYSTEM.status(path, followsLink);
  }

  /** The status of a link itself, or null if nothing is here. */
  public @Nullable FileStatus ownStatus() {
    try {
      return status(false);
    } catch (IOException missing) {
      return null;
    }
  }

  /** Whether anything is here, if only a link that leads nowhere. */
  public boolean existsItself() {
    try {
      return allows(FileCalls.Access.EXIST) || !SYSTEM.readLink(absolute()).isEmpty();
    } catch (IOException missing) {
      return false;
    }
  }

  public long size() throws IOException {
    return packed() instanceof PackedFiles.Entry entry ? entry.size() : SYSTEM.size(path);
  }

  public long modified() throws IOException {
    return SYSTEM.modified(described());
  }

  public String owner(boolean group) throws IOException {
    return SYSTEM.owner(described(), group);
  }

  public boolean isDirectory() {
    return packed() instanceof PackedFiles.Entry entry
        ? entry.isDirectory()
        : SYSTEM.isKind(path, FileStatus.DIRECTORY);
  }

  public boolean isFile() {
    return packed() instanceof PackedFiles.Entry entry
        ? !entry.isDirectory()
        : SYSTEM.isKind(path, FileStatus.FILE);
  }

  public boolean allows(FileCalls.Access access) {
    if (packed() instanceof PackedFiles.Entry entry) {
      return access == FileCalls.Access.EXECUTE
          ? entry.isDirectory()
          : access != FileCalls.Access.WRITE;
    }
    return SYSTEM.allows(path, access);
  }

  /** What a folder has: on the disk in its order, and then in the jar. */
  public List<FilePath> entries() throws IOException {
    Set<String> packedNames = directory.packed == null ? Set.of() : directory.packed.list(inJar);
    List<FilePath> entries = new ArrayList<>();
    for (String name : packed() == null ? SYSTEM.list(path) : List.<String>of()) {
      if (!packedNames.contains(name)) {
        entries.add(below(name));
      }
    }
    for (String name : packedNames) {
      entries.add(below(name));
    }
    return entries;
  }

  /** The flags are those in {@link Descriptor}. */
  public Descriptor open(int flags, int permissions) throws IOException {
    boolean writes = (flags & (Descriptor.WRITE_ONLY | Descriptor.READ_WRITE)) != 0;
    if (!writes && packed() instanceof PackedFiles.Entry entry) {
      return new PackedDescriptor(entry.bytes());
    }
    // A new file may hide a packed one, but must not pass for its continuation.
    String target =
        !writes ? path : (flags & Descriptor.TRUNCATE) != 0 ? creatable() : changeable();
    return SYSTEM.open(target, flags, permissions);
  }

  /** The packed file at this path, whatever the disk has. A stray file must not mislead code. */
  private PackedFiles.@Nullable Entry packedCode() {
    PackedFiles.Entry entry = directory.packed == null ? null : directory.packed.at(inJar);
    return entry == null || entry.isDirectory() ? null : entry;
  }

  public boolean hasCode() {
    return packedCode() != null || isFile();
  }

  /** The bytes of a script or an index. */
  public byte[] readCode() throws IOException {
    if (packedCode() instanceof PackedFiles.Entry entry) {
      return entry.bytes();
    }
    try (Descriptor file = open(Descriptor.READ_ONLY, 0)) {
      return file.readAll();
    }
  }

  public String readLink() throws IOException {
    return SystemEncoding.fromSystem(interp, SYSTEM.readLink(path));
  }

  public void makeDirectory(int permissions) throws IOException {
    SYSTEM.makeDirectory(creatable(), permissions);
  }

  public void makeHardLink(FilePath existing) throws IOException {
    SYSTEM.makeHardLink(existing.changeable(), creatable());
  }

  public void makeSymbolicLink(String content) throws IOException {
    SYSTEM.makeSymbolicLink(SystemEncoding.toSystem(interp, content), creatable());
  }

  /** Copies anything but a folder to where there is nothing yet. A link stays a link. */
  public void copyTo(FilePath target, FileStatus status) throws IOException {
    if (packed() instanceof PackedFiles.Entry entry) {
      int flags = Descriptor.WRITE_ONLY | Descriptor.CREATE | Descriptor.EXCLUSIVE;
      try (Descriptor copy = SYSTEM.open(target.creatable(), flags, 0666)) {
        byte[] bytes = entry.bytes();
        copy.writeAll(bytes, 0, bytes.length);
      }
    } else if (status.kind() == FileStatus.LINK) {
      SYSTEM.makeSymbolicLink(SYSTEM.readLink(path), target.creatable());
    } else {
      SYSTEM.copy(path, status, target.creatable());
    }
  }

  /** Removes a file or an empty folder. */
  public void remove() throws IOException {
    SYSTEM.remove(changeable());
  }

  public void renameTo(FilePath target) throws IOException {
    SYSTEM.rename(changeable(), target.creatable());
  }

  public void setPermissions(int permissions) throws IOException {
    SYSTEM.setPermissions(changeable(), permissions);
  }

  public void setTimes(long accessed, long modified) throws IOException {
    SYSTEM.setTimes(changeable(), accessed, modified);
  }

  /** Says whether there is a user or group of that name or number. */
  public boolean setOwner(boolean group, String name) throws IOException {
    return SYSTEM.setOwner(changeable(), group, name);
  }
}
