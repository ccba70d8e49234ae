package org.cloverfield.stdlib.web;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.jspecify.annotations.Nullable;

/**
 * A method and a pattern of paths, with the command that answers them.
 *
 * @param segments each is literal, or {@code :name} for any one, or last {@code *} for all the rest
 */
record Route(String method, List<String> segments, ListValue handler) {
  static final String REST = "*";

  static List<Route> allIn(ListValue words) {
    if (words.size() % 3 != 0) {
      throw error("routes must be a method, a path and a command in turn");
    }
    List<Route> routes = new ArrayList<>();
    for (int i = 0; i < words.size(); i += 3) {
      String method = words.get(i).toString();
      String path = words.get(i + 1).toString();
      if (!method.matches("[A-Z]+|\\*")
          || !path.startsWith("/")
          || path.contains("/*/")
          || words.get(i + 2).isEmpty()) {
        throw error(
            "bad route \""
                + method
                + " "
                + path
                + "\": must be such as GET /notes/:id or GET /files/*, and then a command");
      }
      routes.add(
          new Route(method, List.of(path.substring(1).split("/", -1)), words.get(i + 2).asList()));
    }
    return routes;
  }

  private static ScriptError error(String message) {
    return new ScriptError(message, "CLOVER", "WEB", "ROUTE");
  }

  boolean allows(String asked) {
    return method.equals("*")
        || method.equals(asked)
        || (method.equals("GET") && asked.equals("HEAD"));
  }

  /** The parameters that the segments of a path give, or null if they do not fit. */
  @Nullable DictValue match(List<String> path) {
    DictValue parameters = DictValue.EMPTY;
    for (int i = 0; i < segments.size(); i++) {
      String wanted = segments.get(i);
      if (i == path.size()) {
        return null;
      }
      if (wanted.equals(REST)) {
        return parameters.put(REST, Text.of(String.join("/", path.subList(i, path.size()))));
      }
      if (wanted.startsWith(":") && !path.get(i).isEmpty()) {
        parameters = parameters.put(wanted.substring(1), Text.of(path.get(i)));
      } else if (!wanted.equals(path.get(i))) {
        return null;
      }
    }
    return path.size() == segments.size() ? parameters : null;
  }
}
