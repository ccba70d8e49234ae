package org.cloverfield.stdlib.cli;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.operation.Selectors;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.BigInt;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Null;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Values;
import org.cloverfield.stdlib.text.Spelling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.TypeConversionException;

/** A command, as a script's data declares it. */
final class DeclaredCommand {
  private static final String SUBCOMMAND_KEY = "command";

  /** An option or an argument: its key in the result, and how its words become a value. */
  private record Input(String key, ArgSpec spec, boolean many, Value otherwise) {}

  final CommandSpec spec = CommandSpec.create();
  private final List<Input> inputs = new ArrayList<>();
  private final Map<String, DeclaredCommand> subcommands = new HashMap<>();

  DeclaredCommand(String name, Value data) {
    DictValue settings =
        checked(data, "arguments", "commands", "help", "name", "options", "version");
    spec.name(textOf(settings, "name", name));
    spec.usageMessage()
        .description(literal(textOf(settings, "help", "")))
        .sortOptions(false)
        .showDefaultValues(false);
    forEach(settings.get("options"), (names, each) -> addOption(names.asList(), each));
    forEach(settings.get("arguments"), (key, each) -> addArgument(key.toString(), each));
    forEach(
        settings.get("commands"),
        (key, each) -> {
          DeclaredCommand subcommand = new DeclaredCommand(key.toString(), each);
          subcommands.put(subcommand.spec.name(), subcommand);
          spec.addSubcommand(key.toString(), subcommand.spec);
        });
    String[] helpNames =
        Stream.of("-h", "--help")
            .filter(each -> spec.findOption(each) == null)
            .toArray(String[]::new);
    if (helpNames.length > 0) {
      spec.addOption(
          OptionSpec.builder(helpNames).usageHelp(true).description("Shows this help.").build());
    }
    if (settings.get("version") instanceof Value version) {
      spec.version(literal(version.toString()))
          .addOption(
              OptionSpec.builder("--version")
                  .versionHelp(true)
                  .description("Shows the version.")
                  .build());
    }
  }

  private static void forEach(@Nullable Value dict, BiConsumer<Value, Value> action) {
    Value[] pairs = dict == null ? Values.NONE : dict.asDict().toArray();
    for (int i = 0; i < pairs.length; i += 2) {
      action.accept(pairs[i], pairs[i + 1]);
    }
  }

  private static DictValue checked(Value data, String... known) {
    forEach(data, (key, _) -> Usage.exactOption(key, "setting", known));
    return data.asDict();
  }

  private static String textOf(DictValue settings, String key, String otherwise) {
    return Objects.toString(settings.get(key), otherwise);
  }

  private static boolean isOn(DictValue settings, String key) {
    return settings.get(key) instanceof Value value && value.asBoolean();
  }

  /** Picocli takes help for a format, and fills in variables. */
  private static String literal(String text) {
    return text.replace("%", "%%").replace("${", "$${");
  }

  private void addOption(ListValue names, Value data) {
    DictValue settings = checked(data, "choices", "default", "help", "many", "required", "type");
    String[] spellings = Arrays.stream(names.toArray()).map(Value::toString).toArray(String[]::new);
    if (spellings.length == 0
        || !Arrays.stream(spellings).allMatch(each -> each.matches("-+[^-\\s].*"))) {
      throw new ScriptError(
          "bad option name \"" + names + "\": must be such as --top, or (-n --top)",
          "CLOVER",
          "CLI",
          "DECLARATION");
    }
    String key =
        Collections.max(List.of(spellings), Comparator.comparingInt(String::length))
            .replaceFirst("^-+", "");
    boolean many = isOn(settings, "many");
    OptionSpec.Builder option =
        OptionSpec.builder(spellings)
            .description(helpOf(settings))
            .required(isOn(settings, "required"));
    if (typeOf(settings).equals("flag")) {
      if (many || settings.get("choices") != null || isOn(settings, "default")) {
        throw new ScriptError(
            "the flag \"" + names + "\" is 0 unless it is given, and takes no choices or many",
            "CLOVER",
            "CLI",
            "DECLARATION");
      }
      option.type(boolean.class).arity("0");
    } else {
      option
          .arity("1")
          .paramLabel(key.toUpperCase(Locale.ROOT))
          .type(many ? List.class : Value.class)
          .auxiliaryTypes(Value.class)
          .converters(converterOf(settings));
    }
    OptionSpec built = option.build();
    spec.addOption(built);
    add(key, built, many, typeOf(settings).equals("flag") ? Int.ZERO : defaultOf(settings));
  }

  private void addArgument(String key, Value data) {
    DictValue settings = checked(data, "choices", "default", "help", "many", "required", "type");
    boolean many = isOn(settings, "many");
    boolean required =
        settings.get("required") != null
            ? isOn(settings, "required")
            : settings.get("default") == null;
    if (typeOf(settings).equals("flag")) {
      throw new ScriptError(
          "the argument \"" + key + "\" cannot be a flag", "CLOVER", "CLI", "DECLARATION");
    }
    int index = spec.positionalParameters().size();
    PositionalParamSpec built =
        PositionalParamSpec.builder()
            .index(index + (many ? "..*" : ""))
            .arity((required ? "1" : "0") + (many ? "..*" : "..1"))
            .required(required)
            .paramLabel(key.toUpperCase(Locale.ROOT))
            .description(helpOf(settings))
            .type(many ? List.class : Value.class)
            .auxiliaryTypes(Value.class)
            .converters(converterOf(settings))
            .build();
    spec.addPositional(built);
    add(key, built, many, defaultOf(settings));
  }

  private void add(String key, ArgSpec built, boolean many, Value otherwise) {
    if (inputs.stream().anyMatch(input -> input.key().equals(key))) {
      throw new ScriptError("\"" + key + "\" is declared twice", "CLOVER", "CLI", "DECLARATION");
    }
    inputs.add(new Input(key, built, many, otherwise));
  }

  private static Value defaultOf(DictValue settings) {
    return Objects.requireNonNullElse(
        settings.get("default"), isOn(settings, "many") ? ListValue.EMPTY : Null.VALUE);
  }

  private static String typeOf(DictValue settings) {
    Value type = settings.get("type");
    return type == null
        ? "text"
        : Usage.exactOption(type, "type", "flag", "integer", "number", "text");
  }

  private static List<String> choicesOf(DictValue settings) {
    Value choices = settings.get("choices");
    return choices == null
        ? List.of()
        : Arrays.stream(choices.asList().toArray()).map(Value::toString).toList();
  }

  private static String helpOf(DictValue settings) {
    String help = textOf(settings, "help", "");
    help +=
        choicesOf(settings).isEmpty() ? "" : " One of " + Usage.choices(choicesOf(settings)) + ".";
    help +=
        settings.get("default") instanceof Value value
                && !Selectors.isNull(value)
                && !value.isEmpty()
            ? " Default: " + value + "."
            : "";
    return literal(help.strip());
  }

  private static ITypeConverter<Value> converterOf(DictValue settings) {
    String type = typeOf(settings);
    List<String> choices = choicesOf(settings);
    return word -> {
      if (!choices.isEmpty() && !choices.contains(word)) {
        throw new TypeConversionException(
            ("\""
                    + word
                    + "\" is not one of "
                    + Usage.choices(choices)
                    + "\n"
                    + Spelling.didYouMean(Spelling.nearest(word, choices)))
                .strip());
      }
      if (type.equals("text")) {
        return Text.of(word);
      }
      // A person's 010 is ten.
      if (word.matches("[-+]?\\d+")) {
        return BigInt.of(new BigInteger(word));
      }
      if (type.equals("number")
          && Numeric.parse(word) instanceof Real real
          && Double.isFinite(real.value)) {
        return real;
      }
      throw new TypeConversionException(
          "\"" + word + "\" is not " + (type.equals("number") ? "a number" : "an integer"));
    };
  }

  /** The values of this command and of any subcommand that was given. */
  DictValue valuesIn(ParseResult result) {
    DictValue values = DictValue.EMPTY;
    for (Input input : inputs) {
      Object value =
          result.matchedArgs().contains(input.spec()) ? input.spec().getValue() : input.otherwise();
      values =
          values.put(
              input.key(),
              switch (value) {
                case Boolean flag -> Int.of(flag);
                case List<?> all ->
                    ListValue.of(all.stream().map(Value.class::cast).toList()).builtIn(Dialect.CLF);
                default -> (Value) value;
              });
    }
    if (subcommands.isEmpty()) {
      return values;
    }
    if (!result.hasSubcommand()) {
      throw new ParameterException(
          spec.commandLine(),
          "Missing command: must be " + Usage.choices(List.copyOf(spec.subcommands().keySet())));
    }
    String name = result.subcommand().commandSpec().name();
    DictValue inner = Objects.requireNonNull(subcommands.get(name)).valuesIn(result.subcommand());
    ListValue.Builder path = new ListValue.Builder().add(name);
    if (result.subcommand().hasSubcommand()) {
      path.addAll(inner.require(Text.of(SUBCOMMAND_KEY)).asList());
    }
    for (int entry = inner.next(-1); entry >= 0; entry = inner.next(entry)) {
      values = values.put(inner.keyAt(entry), Objects.requireNonNull(inner.valueAt(entry)));
    }
    return values.put(SUBCOMMAND_KEY, Text.of(path.build().toString()));
  }
}
