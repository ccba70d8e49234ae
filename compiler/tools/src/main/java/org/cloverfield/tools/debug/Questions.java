package org.cloverfield.tools.debug;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.Expr;
import org.cloverfield.runtime.syntax.ExprParser;
import org.cloverfield.runtime.syntax.Selector;
import org.cloverfield.runtime.syntax.SyntaxError;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Place;
import org.cloverfield.runtime.variable.SelectedPlace;
import org.cloverfield.stdlib.channel.StandardChannels;
import org.jspecify.annotations.Nullable;

/** Answers what is typed in the console, watched or pointed at. */
final class Questions {
  private Questions() {}

  /**
   * A variable is only looked at. Anything else is run, as an expression if it is one and else as a
   * script.
   */
  static Item answer(Level level, String text, String context) {
    Interp interp = level.interp();
    Dialect dialect = level.registers().dialect();
    boolean console = context.equals("repl");
    Item variable = variable(level, console || text.startsWith("$") ? text : "$" + text);
    if (variable != null) {
      return variable;
    } else if (context.equals("hover")) {
      throw new ScriptError("there is no such variable");
    }
    // In "llength ($a)" an expression would see a function.
    boolean isExpression =
        !text.matches("(?s)[a-zA-Z_:][\\w:]*\\s+\\(.*") && expressionIn(text, dialect) != null;
    try {
      Value result =
          level.run(
              () ->
                  isExpression ? interp.expression(Text.of(text)) : interp.evaluate(Text.of(text)));
      return new Item(interp, text, Aggregate.share(result), null);
    } catch (ControlFlow flow) {
      throw new ScriptError("the debugger cannot return, break or continue for the program");
    } finally {
      StandardChannels.flush(interp);
    }
  }

  private static @Nullable Expr expressionIn(String text, Dialect dialect) {
    try {
      return ExprParser.parse(text, dialect);
    } catch (SyntaxError none) {
      return null;
    }
  }

  /** What some text reads, if that is a variable with any selectors, and it has a value. */
  private static @Nullable Item variable(Level level, String text) {
    return expressionIn(text, level.registers().dialect()) instanceof Expr.Operand operand
        ? read(level, operand.word())
        : null;
  }

  private static @Nullable Item read(Level level, Word word) {
    if (!(word instanceof Word.Variable variable)) {
      return null;
    }
    Place place = level.frame().variable(Text.of(variable.name()));
    for (Selector selector : variable.selectors()) {
      Value key =
          selector.word() instanceof Word.Literal literal
              ? Text.of(literal.text())
              : read(level, selector.word()) instanceof Item inner ? inner.value() : null;
      if (key == null || key instanceof Indirect || selector.kind() == Selector.Kind.RANGE) {
        return null;
      }
      place = new SelectedPlace(place, selector.kind() == Selector.Kind.KEY, key);
    }
    Item item = Item.at(level.interp(), variable.name(), place);
    return item.type().equals("unset") ? null : item;
  }
}
