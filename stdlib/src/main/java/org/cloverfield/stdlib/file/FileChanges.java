package org.cloverfield.stdlib.file;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static org.cloverfield.runtime.declare.Effect.PURE;

import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Usage;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.posix.Environment;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.posix.PackedFiles;
import org.cloverfield.stdlib.posix.WorkingDirectory;
import org.jspecify.annotations.Nullable;

/** The subcommands of {@code file} that make, copy, move and delete files. */
final class FileChanges {
  private static final String COPY_USAGE = "?-option value ...? source ?source ...? target";
  private static final String NAME_LETTERS =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

  private record Arguments(boolean force, List<String> names) {
    static Arguments of(Value[] words) {
      boolean force = false;
      int at = 0;
      while (at < words.length && words[at].toString().startsWith("-")) {
        if (Usage.exactOption(words[at++], "option", "-force", "--").equals("--")) {
          break;
        }
        force = true;
      }
      List<String> names = new ArrayList<>();
      for (; at < words.length; at++) {
        names.add(words[at].toString());
      }
      return new Arguments(force, names);
    }
  }

  private FileChanges() {}

  @Builtin(
      name = "file mkdir",
      usage = "?dir ...?",
      summary = "Makes folders and their parents.",
      effect = PURE)
  static void makeDirectories(Interp interp, Value... names) {
    for (Value name : names) {
      List<String> parts = name.isEmpty() ? List.of("") : FileName.parts(name.toString());
      for (int count = 1; count <= parts.size(); count++) {
        makeDirectory(interp, FileName.join(parts.subList(0, count)));
      }
    }
  }

  private static void makeDirectory(Interp interp, String name) {
    try {
      Path path = WorkingDirectory.resolve(interp, name);
      if (PackedFiles.isInside(interp, path)) {
        throw Errno.EROFS.exception();
      }
      if (!Files.isDirectory(path)) {
        Files.createDirectory(path);
      }
    } catch (IOException failure) {
      // Another process may have made it meanwhile.
      if (!FileFacts.isDirectory(interp, name)) {
        throw Errno.of(failure).error("can't create directory \"" + name + "\"");
      }
    }
  }

  @Builtin(
      name = "file delete",
      usage = "?-option ...? ?name ...?",
      summary = "Deletes files or folders.",
      effect = PURE)
  static void delete(Interp interp, Value... words) {
    Arguments arguments = Arguments.of(words);
    for (String name : arguments.names()) {
      try {
        Path path = FileFacts.changeable(interp, name);
        if (arguments.force()) {
          deleteTree(path);
        } else {
          Files.delete(path);
        }
      } catch (IOException failure) {
        Errno errno = Errno.of(failure);
        String action = "error deleting \"" + name + "\"";
        if (errno == Errno.ENOTEMPTY) {
          throw Errno.EEXIST.errorSaying(action + ": " + errno.message());
        }
        if (errno != Errno.ENOENT) {
          throw errno.error(action);
        }
      }
    }
  }

  static List<Path> entries(Path directory) throws IOException {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(directory)) {
      stream.forEach(entries::add);
    } catch (DirectoryIteratorException failure) {
      throw failure.getCause();
    }
    return entries;
  }

  private static void deleteTree(Path path) throws IOException {
    if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
      for (Path entry : entries(path)) {
        deleteTree(entry);
      }
    }
    Files.deleteIfExists(path);
  }

  @Builtin(
      name = "file copy",
      usage = COPY_USAGE,
      summary = "Copies files or folders.",
      effect = PURE)
  static void copy(Interp interp, Call call, Value... words) {
    transferAll(interp, call, Arguments.of(words), "copying");
  }

  @Builtin(
      name = "file rename",
      usage = COPY_USAGE,
      summary = "Moves files or folders.",
      effect = PURE)
  static void rename(Interp interp, Call call, Value... words) {
    transferAll(interp, call, Arguments.of(words), "renaming");
  }

  private static void transferAll(Interp interp, Call call, Arguments arguments, String verb) {
    List<String> names = arguments.names();
    if (names.size() < 2) {
      throw call.wrongArguments();
    }
    String target = names.getLast();
    // A packed folder is copied out under the name that it shows at, and not into itself.
    boolean unpacks = isPacked(interp, names.getFirst()) && isPacked(interp, target);
    boolean into = !unpacks && FileFacts.isDirectory(interp, target);
    if (!into && names.size() > 2) {
      throw Errno.ENOTDIR.errorSaying(
          "error " + verb + ": target \"" + target + "\" is not a directory");
    }
    for (String source : names.subList(0, names.size() - 1)) {
      String place = into ? FileName.join(List.of(target, FileName.tail(interp, source))) : target;
      transfer(interp, source, place, arguments.force(), verb);
    }
  }

  private static boolean isPacked(Interp interp, String name) {
    return FileFacts.find(interp, name) instanceof Path path
        && PackedFiles.visibleAt(interp, path) != null;
  }

  private static void transfer(
      Interp interp, String source, String target, boolean force, String verb) {
    String action = "error " + verb + " \"" + source + "\"";
    try {
      Path from = WorkingDirectory.resolve(interp, source);
      if (PackedFiles.visibleAt(interp, from) instanceof PackedFiles.Entry packed) {
        action += " to \"" + target + "\"";
        if (!verb.equals("copying")) {
          throw Errno.EROFS.exception();
        }
        unpack(interp, packed, WorkingDirectory.resolve(interp, target), force);
        return;
      }
      BasicFileAttributes old =
          Files.readAttributes(from, BasicFileAttributes.class, NOFOLLOW_LINKS);
      action += source.equals(target) ? "" : " to \"" + target + "\"";
      Path to = WorkingDirectory.resolve(interp, target);
      if (PackedFiles.isInside(interp, to)) {
        throw Errno.EROFS.exception();
      }
      if (Files.exists(to, NOFOLLOW_LINKS)) {
        BasicFileAttributes other =
            Files.readAttributes(to, BasicFileAttributes.class, NOFOLLOW_LINKS);
        if (!force) {
          throw Errno.EEXIST.exception();
        }
        if (old.fileKey() != null && old.fileKey().equals(other.fileKey())) {
          return;
        }
        if (old.isDirectory() != other.isDirectory()) {
          throw new ScriptError(
              "can't overwrite " + describe(other, target) + " with " + describe(old, source));
        }
      }
      if (old.isDirectory() && isInside(to, from)) {
        throw new ScriptError(
            action + ": trying to rename a volume or move a directory into itself");
      }
      if (verb.equals("copying")) {
        copyTree(from, to);
      } else {
        move(from, to);
      }
    } catch (IOException failure) {
      Errno errno = Errno.of(failure);
      throw (errno == Errno.ENOTEMPTY ? Errno.EEXIST : errno).error(action);
    }
  }

  private static void unpack(Interp interp, PackedFiles.Entry packed, Path to, boolean force)
      throws IOException {
    if (PackedFiles.isInside(interp, to)) {
      throw Errno.EROFS.exception();
    }
    if (!packed.isDirectory()) {
      if (!force) {
        Files.createFile(to);
      }
      Files.write(to, packed.bytes());
      return;
    }
    Files.createDirectory(to);
    Path from = Path.of(packed.path());
    for (String name : PackedFiles.list(interp, from)) {
      unpack(
          interp,
          Objects.requireNonNull(PackedFiles.at(interp, from.resolve(name))),
          to.resolve(name),
          false);
    }
  }

  private static String describe(BasicFileAttributes file, String name) {
    return (file.isDirectory() ? "directory \"" : "file \"") + name + "\"";
  }

  private static boolean isInside(Path path, Path directory) throws IOException {
    Path parent = path.getParent();
    return parent != null && parent.toRealPath().startsWith(directory.toRealPath());
  }

  private static void move(Path from, Path to) throws IOException {
    try {
      Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    } catch (AtomicMoveNotSupportedException otherDevice) {
      copyTree(from, to);
      deleteTree(from);
    }
  }

  private static void copyTree(Path from, Path to) throws IOException {
    if (!Files.isDirectory(from, NOFOLLOW_LINKS)) {
      Files.copy(
          from,
          to,
          NOFOLLOW_LINKS,
          StandardCopyOption.COPY_ATTRIBUTES,
          StandardCopyOption.REPLACE_EXISTING);
      return;
    }
    Files.createDirectory(to);
    for (Path entry : entries(from)) {
      copyTree(entry, to.resolve(entry.getFileName()));
    }
    Files.setAttribute(to, "unix:mode", Files.getAttribute(from, "unix:mode"));
    Files.setLastModifiedTime(to, Files.getLastModifiedTime(from));
  }

  @Builtin(
      name = "file readlink",
      usage = "name",
      summary = "Gives a symbolic link's target.",
      effect = PURE)
  static String readLink(Interp interp, String name) {
    try {
      return Files.readSymbolicLink(WorkingDirectory.resolve(interp, name)).toString();
    } catch (IOException failure) {
      throw Errno.of(failure).error("could not read link \"" + name + "\"");
    }
  }

  @Builtin(
      name = "file link",
      usage = "?-linktype? linkname ?target?",
      summary = "Makes or reads a link.",
      effect = PURE)
  static String link(Interp interp, Value first, @Nullable String second, @Nullable String third) {
    if (second == null) {
      return readLink(interp, first.toString());
    }
    boolean hard =
        third != null && Usage.option(first, "option", "-symbolic", "-hard").equals("-hard");
    String name = third == null ? first.toString() : second;
    String target = third == null ? second : third;
    String action = "could not create new link \"" + name + "\"";
    try {
      Path link = WorkingDirectory.resolve(interp, name);
      Path existing = WorkingDirectory.resolve(interp, target);
      Path content = Path.of(WorkingDirectory.expandTilde(interp, target));
      if (Files.exists(link, NOFOLLOW_LINKS)) {
        throw Errno.EEXIST.errorSaying(action + ": that path already exists");
      }
      if (!Files.exists(link.resolveSibling("."))) {
        throw Errno.ENOENT.error(action);
      }
      if (!Files.exists(hard ? existing : link.resolveSibling(content))) {
        throw new NoSuchFileException(target);
      }
      if (hard) {
        Files.createLink(link, existing);
      } else {
        Files.createSymbolicLink(link, content);
      }
      return target;
    } catch (NoSuchFileException missing) {
      throw Errno.ENOENT.errorSaying(action + ": target \"" + target + "\" doesn't exist");
    } catch (IOException failure) {
      throw Errno.of(failure).error(action + " pointing to \"" + target + "\"");
    }
  }

  @Builtin(
      name = "file tempfile",
      usage = "?nameVar? ?template?",
      summary = "Opens a new temporary file.")
  static String temporaryFile(Interp interp, @Nullable Value variable, @Nullable String template) {
    String pattern = template == null ? "" : template;
    String folder = pattern.substring(0, pattern.lastIndexOf('/') + 1);
    String tail = pattern.substring(folder.length());
    String stem = FileName.rootname(tail).isEmpty() ? "tcl" : FileName.rootname(tail);
    OpenMode mode = OpenMode.parse(Text.of("RDWR CREAT EXCL"));
    while (true) {
      StringBuilder name = new StringBuilder(folder.isEmpty() ? temporaryFolder(interp) : folder);
      name.append(stem).append('_');
      for (int i = 0; i < 6; i++) {
        name.append(
            NAME_LETTERS.charAt(ThreadLocalRandom.current().nextInt(NAME_LETTERS.length())));
      }
      name.append(FileName.extension(tail));
      try {
        Path path = WorkingDirectory.resolve(interp, name.toString());
        Channel channel = OpenCommand.openFile(interp, path, mode, 0600);
        if (variable == null) {
          Files.delete(path);
        } else {
          interp.variable(variable).set(Text.of(name.toString()));
        }
        return channel.name();
      } catch (FileAlreadyExistsException taken) {
        // Try another name.
      } catch (IOException failure) {
        throw Errno.of(failure).error("can't create temporary file");
      }
    }
  }

  private static String temporaryFolder(Interp interp) {
    String chosen = Environment.of(interp).get("TMPDIR");
    boolean usable =
        chosen != null
            && FileFacts.isDirectory(interp, chosen)
            && FileFacts.writable(interp, chosen);
    String folder = chosen != null && usable ? chosen : System.getProperty("java.io.tmpdir");
    return folder.endsWith("/") ? folder : folder + "/";
  }
}
