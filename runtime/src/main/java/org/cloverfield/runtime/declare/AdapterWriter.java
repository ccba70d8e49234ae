package org.cloverfield.runtime.declare;

import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;

/** Writes the Java that checks and converts a built-in's arguments and calls its method. */
final class AdapterWriter {
  private AdapterWriter() {}

  /** The methods of the command class. */
  static String methods(ExecutableElement method) {
    if (!hasParameter(method, "Generator")) {
      return "    @Override public Value invoke(Interp interp, Value[] words) {\n%s    }\n"
              .formatted(body(method))
          + withoutYield(method);
    }
    return """
        @Override public Value dispatch(
            Interp interp, Value[] words, InlineCache cache, Generator generator) {
    %s    }
        @Override public Value invoke(Interp interp, Value[] words) {
          return interp.pending.settle(dispatch(interp, words, null, null));
        }
    """
        .formatted(body(method));
  }

  private static boolean hasParameter(ExecutableElement method, String type) {
    return method.getParameters().stream()
        .anyMatch(parameter -> simpleName(parameter.asType()).equals(type));
  }

  /** Whether a built-in or its class has an annotation. */
  static boolean isMarked(ExecutableElement method, Class<? extends Annotation> mark) {
    return method.getAnnotation(mark) != null
        || Objects.requireNonNull(method.getEnclosingElement()).getAnnotation(mark) != null;
  }

  private static String withoutYield(ExecutableElement method) {
    return isMarked(method, NeverYields.class)
        ? "    @Override public boolean neverYields() { return true; }\n"
        : "";
  }

  private static String body(ExecutableElement method) {
    int required = 0;
    int optional = 0;
    boolean rest = false;
    for (VariableElement parameter : method.getParameters()) {
      String type = simpleName(parameter.asType());
      if (type.equals("Value[]")) {
        rest = true;
      } else if (isOptional(parameter)) {
        optional++;
      } else if (!List.of("Interp", "Call", "Generator").contains(type)) {
        required++;
      }
    }
    rest |= required + optional == 0 && hasParameter(method, "Call");
    StringBuilder code = new StringBuilder();
    code.append("      int spare = words.length - ").append(required + 1).append(";\n");
    code.append("      if (spare < 0").append(rest ? "" : " || spare > " + optional);
    code.append(") throw wrongArguments(words);\n      int at = 1;\n");
    List<String> arguments = new ArrayList<>();
    int optionalsSeen = 0;
    for (VariableElement parameter : method.getParameters()) {
      String type = simpleName(parameter.asType());
      String name = "a" + arguments.size();
      String value;
      if (type.equals("Value[]")) {
        value = "Values.slice(words, at, at += Math.max(0, spare - " + optional + "))";
      } else if (isOptional(parameter)) {
        value = "spare > " + optionalsSeen++ + " ? (" + type + ") " + conversion(type) + " : null";
      } else {
        value = conversion(type);
      }
      code.append("      ")
          .append(type)
          .append(' ')
          .append(name)
          .append(" = ")
          .append(value)
          .append(";\n");
      arguments.add(name);
    }
    String call =
        method.getEnclosingElement()
            + "."
            + method.getSimpleName()
            + "("
            + String.join(", ", arguments)
            + ")";
    return code.append("      ")
        .append(
            hasParameter(method, "Generator")
                ? "return " + call + ";"
                : result(simpleName(method.getReturnType()), call))
        .append('\n')
        .toString();
  }

  private static boolean isOptional(VariableElement parameter) {
    return !simpleName(parameter.asType()).equals("Generator")
        && parameter.asType().getAnnotationMirrors().stream()
            .anyMatch(mark -> mark.getAnnotationType().toString().endsWith(".Nullable"));
  }

  private static String simpleName(TypeMirror type) {
    String name = type.toString().replaceAll("@\\S+ ", "").replace("...", "[]").replace(" ", "");
    return name.substring(name.lastIndexOf('.') + 1);
  }

  private static String conversion(String type) {
    return switch (type) {
      case "Interp" -> "interp";
      case "Generator" -> "generator";
      case "Call" -> "new Call(this, words)";
      case "Value" -> "words[at++]";
      case "Text" -> "words[at++].asText()";
      case "String" -> "words[at++].toString()";
      case "ListValue" -> "words[at++].asList()";
      case "DictValue" -> "words[at++].asDict()";
      case "byte[]" -> "words[at++].asBytes()";
      case "long", "Long" -> "words[at++].asLong()";
      case "int", "Integer" -> "words[at++].asInt()";
      case "double", "Double" -> "words[at++].asDouble()";
      case "boolean", "Boolean" -> "words[at++].asBoolean()";
      case "Variable" -> "interp.variable(words[at++])";
      default -> throw new IllegalArgumentException("a built-in cannot take a " + type);
    };
  }

  private static String result(String type, String call) {
    return switch (type) {
      case "void" -> call + ";\n      return Text.EMPTY;";
      case "String" -> "return Text.of(" + call + ");";
      case "byte[]" -> "return Text.ofBytes(" + call + ");";
      case "long", "int", "boolean" -> "return Int.of(" + call + ");";
      case "double" -> "return Real.of(" + call + ");";
      case "ListValue", "DictValue" -> "return " + call + ".shared().builtIn(interp.dialect());";
      default -> "return Aggregate.share(" + call + ");";
    };
  }
}
