package org.cloverfield.stdlib.filesystem;

/** Absolute paths as text, with no regard for links. */
final class PathText {
  private PathText() {}

  static String child(String folder, String name) {
    return folder.endsWith("/") ? folder + name : folder + "/" + name;
  }

  static String parent(String normal) {
    return normal.substring(0, Math.max(1, normal.lastIndexOf('/')));
  }

  static String tail(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** One part on from a path that has no dots. */
  static String step(String normal, String part) {
    return switch (part) {
      case "", "." -> normal;
      case ".." -> parent(normal);
      default -> child(normal, part);
    };
  }

  static String normalize(String path) {
    String done = "/";
    for (String part : path.split("/", -1)) {
      done = step(done, part);
    }
    return done;
  }
}
