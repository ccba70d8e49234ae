package org.cloverfield.tools.aot;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.stdlib.jvm.ClassArchive;
import org.cloverfield.stdlib.jvm.InlineSource;
import org.cloverfield.stdlib.jvm.Javac;

/** The Java that a program's scripts hold, compiled so that the jar needs no compiler. */
final class InlineJava {
  private final Map<InlineSource, LoadFinder.Site> sources = new LinkedHashMap<>();

  /** Takes the words of a {@code java proc} or {@code java source} from its subcommand on. */
  void add(LoadFinder.Site site, List<String> words) {
    sources.putIfAbsent(
        words.size() == 2
            ? InlineSource.ofClasses(words.get(1))
            : InlineSource.ofProcedure(Text.of(words.get(2)).asList(), words.get(3), words.get(4)),
        site);
  }

  /**
   * The order in which they run is not known, so one that fails is tried again after the others.
   */
  void compileInto(JarContents contents, List<Path> classPath) {
    Map<String, byte[]> earlier = new HashMap<>();
    for (List<InlineSource> left = List.copyOf(sources.keySet()); !left.isEmpty(); ) {
      Map<InlineSource, ScriptError> failed = new LinkedHashMap<>();
      for (InlineSource source : left) {
        try {
          Map<String, byte[]> classes = Javac.compile(source, classPath, earlier, null);
          contents.put(source.resourceName(), ClassArchive.pack(classes));
          earlier.putAll(classes);
        } catch (ScriptError fault) {
          failed.put(source, fault);
        }
      }
      if (failed.size() == left.size()) {
        LoadFinder.Site site = Objects.requireNonNull(sources.get(left.getFirst()));
        ScriptError fault = Objects.requireNonNull(failed.get(left.getFirst()));
        throw fault.withMessage(site.file() + ":" + site.line() + ": " + fault.getMessage());
      }
      left = List.copyOf(failed.keySet());
    }
  }
}
