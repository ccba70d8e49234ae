package org.cloverfield.stdlib.parsing;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Effect;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.ScriptParser;
import org.cloverfield.runtime.syntax.SyntaxError;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Variable;
import org.jspecify.annotations.Nullable;

/** The commands behind {@code ptparser}, and the places in the other packages' errors. */
@Safe
final class ParsingCommands {
  private ParsingCommands() {}

  /** The dialect that is named; else the one that the text would run in. */
  private static Dialect dialect(Interp interp, Value text, @Nullable Value name) {
    if (name != null) {
      Usage.option(name, "dialect", "clf", "tcl");
      return name.toString().startsWith("c") ? Dialect.CLF : Dialect.TCL;
    }
    Origin origin = text.origin();
    return origin == null ? interp.dialect() : origin.dialect();
  }

  @Builtin(name = "::clover::internal::dialectOf", usage = "text")
  static String dialectOf(Interp interp, Text text) {
    return dialect(interp, text, null) == Dialect.CLF ? "clf" : "tcl";
  }

  /** The state is the last token's type, and then the dialect if one was chosen. */
  @Builtin(
      name = "::clover::internal::nextToken",
      usage = "text tokenVar indexVar stateVar ?dosubst?")
  static String nextToken(
      Interp interp,
      Text text,
      Variable token,
      Variable index,
      Variable state,
      @Nullable Boolean asTemplate) {
    ListValue before = state.get().asList();
    Value named = before.size() > 1 ? before.get(1) : null;
    Dialect dialect = dialect(interp, text, named);
    int first = Math.clamp(index.get().asLong(), 0, text.length());
    int offset = text.offsetOf(first);
    Tokens.Type type;
    int end = text.length();
    if (asTemplate != null && asTemplate) {
      String rest = text.toString().substring(offset);
      SyntaxError error = ScriptParser.parseSubst(rest, dialect, true, true, true).error();
      if (error != null) {
        throw LineIndex.of(text).error(error.getMessage(), offset + error.offset());
      }
      type = rest.isEmpty() ? Tokens.Type.EOF : Tokens.Type.TOK;
    } else {
      Tokens tokens = text.view(Tokens.class);
      if (tokens == null || tokens.dialect != dialect || tokens.find(offset) < 0) {
        tokens = new Tokens(text.toString(), offset, dialect);
        text.remember(tokens);
      }
      int number = tokens.find(offset);
      type = tokens.type(number, text);
      end = text.indexAt(tokens.endOf(number));
    }
    token.set(text.range(first, end));
    index.set(Int.of(end));
    state.set(named == null ? Text.of(type.name()) : ListValue.of(Text.of(type.name()), named));
    return type.name();
  }

  @Builtin(name = "::clover::internal::tree", usage = "kind text ?dialect?")
  static Value tree(Interp interp, String kind, Text text, @Nullable Value named) {
    Dialect dialect = dialect(interp, text, named);
    try {
      return switch (kind) {
        case "script" -> new Trees(text).script(dialect);
        case "list" ->
            new Trees(text).list(named == null && text.origin() == null ? Dialect.TCL : dialect);
        case "expression" -> new ExpressionTrees(text).expression(dialect);
        default ->
            throw new ScriptError("bad kind \"" + kind + "\": must be expression, list, or script");
      };
    } catch (SyntaxError e) {
      throw LineIndex.of(text).error(e.getMessage(), e.offset());
    }
  }

  /** As {@code string range}, but a part of a literal keeps its dialect and its line. */
  @Builtin(name = "::clover::internal::excerpt", usage = "text first last")
  static Value excerpt(Text text, int first, int last) {
    int start = Math.clamp(first, 0, text.length());
    Text part = text.range(start, Math.clamp(last + 1L, start, text.length()));
    Origin origin = text.origin();
    if (origin == null) {
      return part;
    }
    int offset = text.offsetOf(start);
    int newlines = LineIndex.of(text).line(offset) - 1;
    String units = part.toString();
    return Text.literal(units, origin.part(newlines, offset, units.length(), true));
  }

  @Builtin(name = "::clover::internal::place", usage = "text index", effect = Effect.ISOLATED)
  static Value place(Text text, int index) {
    LineIndex places = LineIndex.of(text);
    int offset = text.offsetOf(Math.clamp(index, 0, text.length()));
    return ListValue.of(Int.of(places.line(offset)), Int.of(places.column(offset)));
  }

  @Builtin(name = "::clover::internal::reject", usage = "message text index")
  static void reject(String message, Text text, int index) {
    throw LineIndex.of(text).error(message, text.offsetOf(Math.clamp(index, 0, text.length())));
  }
}
