package org.cloverfield.stdlib.json;

import java.io.StringReader;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Effect;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.operation.Selectors;
import org.cloverfield.runtime.value.LabelledSequence;
import org.cloverfield.runtime.value.Null;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.StrictLines;
import org.jspecify.annotations.Nullable;

/** The {@code json} command. */
final class JsonCommands {
  private JsonCommands() {}

  private static StrictLines linesOf(Interp interp, String channel) {
    return new StrictLines(interp, channel, "fconfigure " + channel + " -encoding");
  }

  @Builtin(
      name = "::clover::json parse",
      usage = "text",
      summary = "Reads JSON text.",
      example = "getx [json parse {{\"tags\": [\"a\", \"b\"]}}] tags 1 => b",
      effect = Effect.PURE)
  static Value parse(String text) {
    return JsonText.parse(text);
  }

  @Builtin(
      name = "::clover::json read",
      usage = "channelId",
      summary = "Reads all of a channel as one JSON value.",
      example = "lassign [chan pipe] in out; puts $out {[1, 2]}; close $out; json read $in => 1 2",
      effect = Effect.ISOLATED)
  static Value read(Interp interp, String channel) {
    return new JsonText().read(linesOf(interp, channel).asReader(""), 0);
  }

  @Builtin(
      name = "::clover::json lines",
      usage = "channelId",
      summary = "Makes a one-pass sequence of the JSON values on a channel's lines.",
      example =
          "lassign [chan pipe] in out; puts $out \"1\\n"
              + "2\"; close $out; sequence contents [json lines $in] => 1 2",
      effect = Effect.ISOLATED)
  static Value lines(Interp interp, String channel) {
    StrictLines lines = linesOf(interp, channel);
    JsonText reader = new JsonText();
    return new LabelledSequence() {
      @Override
      protected @Nullable Value compute() {
        String line = lines.next();
        while (line != null && line.isBlank()) {
          line = lines.next();
        }
        return line == null ? null : reader.read(new StringReader(line), lines.number() - 1);
      }
    };
  }

  @Builtin(
      name = "::clover::json write",
      usage = "?-pretty? value",
      summary = "Gives a value's JSON text.",
      example = "json write {dict}(name Ada tags (1 b)) => {\"name\":\"Ada\",\"tags\":[1,\"b\"]}",
      options = "-pretty: Indents it, a member to a line.")
  static String write(@Nullable Value option, Value value) {
    return JsonText.write(
        value, option != null && Usage.option(option, "option", "-pretty").equals("-pretty"));
  }

  @Builtin(
      name = "::clover::json string",
      usage = "value",
      summary = "Marks a value to be written as a string.",
      example = "json write [json string 12] => \"12\"",
      effect = Effect.PURE)
  static Value string(Value value) {
    return Selectors.isNull(value) ? Null.VALUE : JsonKinds.string(value.toString());
  }

  @Builtin(
      name = "::clover::json boolean",
      usage = "value",
      summary = "Marks a value to be written as true or false.",
      example = "json write [json boolean yes] => true",
      effect = Effect.PURE)
  static Value truth(Value value) {
    return Selectors.isNull(value)
        ? Null.VALUE
        : value.asBoolean() ? JsonKinds.TRUE : JsonKinds.FALSE;
  }
}
