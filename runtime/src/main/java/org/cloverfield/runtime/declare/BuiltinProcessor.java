package org.cloverfield.runtime.declare;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import javax.tools.StandardLocation;
import org.cloverfield.runtime.interp.call.RolePattern;
import org.jspecify.annotations.Nullable;

/**
 * Generates, for each class with {@link Builtin} methods, one small command class for each of them,
 * and one {@link BuiltinTable} for all. So start-up needs no reflection, and HotSpot sees a
 * distinct class at each call site.
 */
@SupportedAnnotationTypes("org.cloverfield.runtime.declare.*")
public final class BuiltinProcessor extends AbstractProcessor {
  private static final String LIBRARY_PACKAGE = "org.cloverfield.stdlib";
  private static final String IMPORTS =
      """
      import org.cloverfield.runtime.declare.*;
      import org.cloverfield.runtime.interp.*;
      import org.cloverfield.runtime.interp.call.*;
      import org.cloverfield.runtime.interp.coroutine.*;
      import org.cloverfield.runtime.value.*;
      import org.cloverfield.runtime.variable.Variable;

      @javax.annotation.processing.Generated("org.cloverfield.runtime.declare.BuiltinProcessor")
      @SuppressWarnings("all")
      """;

  /** A built-in, and the Java expression that makes it. */
  private record Declared(Builtin builtin, String simpleName, String maker) {}

  /** The commands of a namespace, and the ensemble over them if there is one. */
  private static final class Group {
    final TreeMap<String, Declared> commands = new TreeMap<>();
    @Nullable String ensemble;
    boolean options;
  }

  private final Map<String, Group> groups = new TreeMap<>();

  /** A module that is one package has its table there, named after it, as {@code JsonBuiltins}. */
  private String tablePackage = LIBRARY_PACKAGE;

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    Map<String, List<ExecutableElement>> byClass = new TreeMap<>();
    for (Element method :
        round.getElementsAnnotatedWithAny(Set.of(Builtin.class, Builtin.Several.class))) {
      byClass
          .computeIfAbsent(String.valueOf(method.getEnclosingElement()), _ -> new ArrayList<>())
          .add((ExecutableElement) method);
    }
    if (!byClass.isEmpty()) {
      List<String> packages =
          byClass.keySet().stream()
              .map(name -> name.substring(0, name.lastIndexOf('.')))
              .distinct()
              .toList();
      tablePackage = packages.size() == 1 ? packages.getFirst() : LIBRARY_PACKAGE;
      byClass.forEach(this::writeAdapters);
      writeTable();
      writeManual();
    }
    return true;
  }

  private void writeAdapters(String owner, List<ExecutableElement> methods) {
    String adapters = owner + "Adapters";
    StringBuilder cases = new StringBuilder();
    StringBuilder classes = new StringBuilder();
    int count = 0;
    for (ExecutableElement method : methods) {
      boolean safe = AdapterWriter.isMarked(method, Safe.class);
      for (Builtin builtin : method.getAnnotationsByType(Builtin.class)) {
        String name = method.getSimpleName() + "_" + count;
        try {
          new RolePattern(builtin.roles()); // A fault in it is the build's error.
          classes.append(adapter(name, builtin, safe, AdapterWriter.methods(method)));
          enrol(builtin, adapters + ".create(" + count + ")");
        } catch (IllegalArgumentException fault) {
          processingEnv.getMessager().printMessage(Diagnostic.Kind.ERROR, fault.toString(), method);
        }
        // Returning Object keeps the verifier from loading every command when one is made.
        cases
            .append("      case ")
            .append(count++)
            .append(": return new ")
            .append(name)
            .append("();\n");
      }
    }
    write(
        adapters,
        "public final class %s {\n  public static Object create(int index) {\n    switch (index) {\n%s      default: throw new IllegalArgumentException();\n    }\n  }\n%s}\n"
            .formatted(adapters.substring(adapters.lastIndexOf('.') + 1), cases, classes));
  }

  private String adapter(String name, Builtin builtin, boolean safe, String body) {
    return """

      static final class %s extends BuiltinCommand {
        %s() { super(%s, %s, %s, %s, %s); }

    %s  }
    """
        .formatted(
            name,
            name,
            quote(builtin.name()),
            quote(builtin.usage()),
            quote(builtin.roles()),
            "Effect." + builtin.effect(),
            safe,
            body);
  }

  private String quote(@Nullable String text) {
    return text == null ? "null" : processingEnv.getElementUtils().getConstantExpression(text);
  }

  private void enrol(Builtin builtin, String maker) {
    List<String> words = Arrays.asList(builtin.name().split(" ", -1));
    String head = words.getFirst();
    String command = head.startsWith("::") ? head : "::" + head;
    String namespace = head.startsWith("::") ? head : "::tcl::" + head;
    for (String subcommand : words.subList(1, words.size())) {
      Group group = groups.computeIfAbsent(namespace, _ -> new Group());
      group.ensemble = command;
      group.options |= builtin.option();
      command = namespace + "::" + subcommand;
      namespace = command;
    }
    int separator = command.lastIndexOf("::");
    String simpleName = command.substring(separator + 2);
    Group group =
        groups.computeIfAbsent(
            separator == 0 ? "::" : command.substring(0, separator), _ -> new Group());
    if (group.commands.put(simpleName, new Declared(builtin, simpleName, maker)) != null) {
      throw new IllegalArgumentException("\"" + builtin.name() + "\" is declared twice");
    }
  }

  private void writeTable() {
    StringBuilder listing = new StringBuilder();
    StringBuilder cases = new StringBuilder();
    int count = 0;
    for (Map.Entry<String, Group> entry : groups.entrySet()) {
      Group group = entry.getValue();
      List<Declared> commands = new ArrayList<>(group.commands.values());
      commands.sort(Comparator.comparing(command -> command.builtin().unlisted()));
      long listed = commands.stream().filter(command -> !command.builtin().unlisted()).count();
      listing.append(
          "    group(%s, %s, %s, %d, %d"
              .formatted(
                  quote(entry.getKey()), quote(group.ensemble), group.options, count, listed));
      for (Declared command : commands) {
        listing.append(", ").append(quote(command.simpleName()));
        cases
            .append("      case ")
            .append(count++)
            .append(": return (Command) ")
            .append(command.maker())
            .append(";\n");
      }
      listing.append(");\n");
    }
    String last =
        tablePackage.equals(LIBRARY_PACKAGE)
            ? "declared"
            : tablePackage.substring(tablePackage.lastIndexOf('.') + 1);
    String name = Character.toUpperCase(last.charAt(0)) + last.substring(1) + "Builtins";
    write(
        tablePackage + "." + name,
        """
        final class %1$s extends BuiltinTable {
          static final BuiltinTable TABLE = new %1$s();

          private %1$s() {
        %2$s  }

          @Override protected Command builtin(int index) {
            switch (index) {
        %3$s      default: throw new IllegalArgumentException();
            }
          }
        }
        """
            .formatted(name, listing, cases));
  }

  private void writeManual() {
    StringBuilder rows = new StringBuilder();
    for (Group group : groups.values()) {
      for (Declared command : group.commands.values()) {
        Builtin builtin = command.builtin();
        if (!builtin.summary().isEmpty()) {
          String row =
              String.join(
                  "\t",
                  builtin.name(),
                  builtin.usage(),
                  builtin.summary(),
                  builtin.options().strip(),
                  builtin.example());
          rows.append(row.replace('\n', '\f')).append('\n');
        }
      }
    }
    try (Writer out =
        processingEnv
            .getFiler()
            .createResource(StandardLocation.CLASS_OUTPUT, tablePackage, Builtin.MANUAL)
            .openWriter()) {
      out.append(rows);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private void write(String className, String code) {
    try (Writer out = processingEnv.getFiler().createSourceFile(className).openWriter()) {
      out.write(
          "package "
              + className.substring(0, className.lastIndexOf('.'))
              + ";\n\n"
              + IMPORTS
              + code);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
