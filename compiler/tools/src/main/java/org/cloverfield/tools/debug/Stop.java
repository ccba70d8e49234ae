package org.cloverfield.tools.debug;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Frame;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.variable.Place;
import org.eclipse.lsp4j.debug.EvaluateArguments;
import org.eclipse.lsp4j.debug.EvaluateResponse;
import org.eclipse.lsp4j.debug.ExceptionBreakMode;
import org.eclipse.lsp4j.debug.ExceptionInfoResponse;
import org.eclipse.lsp4j.debug.Scope;
import org.eclipse.lsp4j.debug.ScopesResponse;
import org.eclipse.lsp4j.debug.SetVariableArguments;
import org.eclipse.lsp4j.debug.SetVariableResponse;
import org.eclipse.lsp4j.debug.Source;
import org.eclipse.lsp4j.debug.StackFrame;
import org.eclipse.lsp4j.debug.StackFramePresentationHint;
import org.eclipse.lsp4j.debug.StackTraceArguments;
import org.eclipse.lsp4j.debug.StackTraceResponse;
import org.eclipse.lsp4j.debug.Variable;
import org.eclipse.lsp4j.debug.VariablesArguments;
import org.eclipse.lsp4j.debug.VariablesArgumentsFilter;
import org.eclipse.lsp4j.debug.VariablesResponse;
import org.jspecify.annotations.Nullable;

/**
 * A stopped program, as the editor sees it. The numbers that it gives out last until the program
 * goes on.
 */
final class Stop {
  /** The most rows that are sent at once, and the most that an editor need not ask for in pages. */
  private static final int MOST_ROWS = 10_000;

  private static final int ROWS_IN_A_PAGE = 100;

  /** A row that can be opened. It is read afresh each time, since an evaluation may change it. */
  private record Branch(Level level, Supplier<Item.Children> children) {}

  private final List<Level> stack;
  private final @Nullable ScriptError error;
  private final Function<Level, @Nullable Path> fileOf;
  private final List<Branch> branches = new ArrayList<>();

  Stop(List<Level> stack, @Nullable ScriptError error, Function<Level, @Nullable Path> fileOf) {
    this.stack = stack;
    this.error = error;
    this.fileOf = fileOf;
  }

  List<Level> stack() {
    return stack;
  }

  /** Frames are numbered from 1. With no number, the innermost is meant. */
  private Level level(@Nullable Integer id) {
    int index = id == null ? 0 : id - 1;
    if (index < 0 || index >= stack.size()) {
      throw new ScriptError("there is no such frame");
    }
    return stack.get(index);
  }

  StackTraceResponse stackTrace(StackTraceArguments request, int firstLine, int firstColumn) {
    int start = Math.max(0, Objects.requireNonNullElse(request.getStartFrame(), 0));
    StackTraceResponse response = new StackTraceResponse();
    response.setTotalFrames(stack.size());
    response.setStackFrames(
        IntStream.range(start, stack.size())
            .limit(atMost(request.getLevels(), stack.size()))
            .mapToObj(index -> frame(index, firstLine, firstColumn))
            .toArray(StackFrame[]::new));
    return response;
  }

  private static int atMost(@Nullable Integer wanted, int most) {
    return wanted == null || wanted <= 0 ? most : Math.min(wanted, most);
  }

  private StackFrame frame(int index, int firstLine, int firstColumn) {
    Level level = stack.get(index);
    StackFrame frame = new StackFrame();
    frame.setId(index + 1);
    frame.setName(level.name());
    if (fileOf.apply(level) instanceof Path file) {
      // The editor knows a file by the name that it was run by, links and all.
      Path named = Path.of(Objects.requireNonNull(level.origin().file()));
      Source source = new Source();
      source.setName(String.valueOf(file.getFileName()));
      source.setPath(
          (named.isAbsolute() && Breakpoints.canonical(named.normalize()).equals(file)
                  ? named.normalize()
                  : file)
              .toString());
      frame.setSource(source);
      frame.setLine(level.origin().line() - 1 + firstLine);
      frame.setColumn(firstColumn);
    } else {
      frame.setPresentationHint(StackFramePresentationHint.SUBTLE);
    }
    return frame;
  }

  ExceptionInfoResponse exceptionInfo() {
    if (error == null) {
      throw new ScriptError("the program has not stopped at an error");
    }
    ExceptionInfoResponse response = new ExceptionInfoResponse();
    response.setExceptionId(error.errorCode().toString());
    response.setDescription(error.getMessage());
    response.setBreakMode(ExceptionBreakMode.ALWAYS);
    return response;
  }

  ScopesResponse scopes(int frameId) {
    Level level = level(frameId);
    Frame frame = level.frame();
    Interp interp = level.interp();
    List<Scope> scopes = new ArrayList<>();
    if (frame.isProcedure()) {
      scopes.add(
          scope(
              "Locals",
              level,
              () ->
                  frame.localNames(true).stream()
                      .map(name -> Item.at(interp, name.toString(), frame.variable(name)))
                      .toList()));
    }
    if (frame.namespace() != interp.global()) {
      scopes.add(
          scope(
              "Namespace " + frame.namespace().fullName(),
              level,
              () -> variablesOf(interp, frame.namespace())));
    }
    scopes.add(scope("Globals", level, () -> variablesOf(interp, interp.global())));
    ScopesResponse response = new ScopesResponse();
    response.setScopes(scopes.toArray(Scope[]::new));
    return response;
  }

  private static List<Item> variablesOf(Interp interp, Namespace namespace) {
    return namespace.variables().variables().stream()
        .filter(each -> each.isDefined() || each.isLink())
        .map(each -> Item.at(interp, each.name().toString(), each))
        .sorted(Comparator.comparing(Item::name))
        .toList();
  }

  private Scope scope(String name, Level level, Supplier<List<Item>> items) {
    branches.add(new Branch(level, () -> Item.Children.of(items.get())));
    Scope scope = new Scope();
    scope.setName(name);
    scope.setVariablesReference(branches.size());
    return scope;
  }

  private Branch branch(int reference) {
    if (reference < 1 || reference > branches.size()) {
      throw new ScriptError("there is no such variable");
    }
    return branches.get(reference - 1);
  }

  VariablesResponse variables(VariablesArguments request) {
    Branch branch = branch(request.getVariablesReference());
    Item.Children children = branch.children().get();
    // Rows that come in pages have been announced as indexed, and any others count as named.
    boolean wanted =
        request.getFilter() != VariablesArgumentsFilter.NAMED || children.count() <= ROWS_IN_A_PAGE;
    VariablesResponse response = new VariablesResponse();
    response.setVariables(
        LongStream.range(
                Math.max(0, Objects.requireNonNullElse(request.getStart(), 0)),
                wanted ? children.count() : 0)
            .limit(atMost(request.getCount(), MOST_ROWS))
            .mapToObj(index -> row(branch.level(), children.at().apply(index)))
            .toArray(Variable[]::new));
    return response;
  }

  private Variable row(Level level, Item item) {
    Variable row = new Variable();
    row.setName(item.name());
    row.setValue(item.text(false));
    row.setType(item.type());
    long count = item.children().count();
    if (count > 0) {
      branches.add(
          new Branch(
              level,
              () ->
                  (item.place() instanceof Place place
                          ? Item.at(item.interp(), item.name(), place)
                          : item)
                      .children()));
      row.setVariablesReference(branches.size());
    }
    if (count > ROWS_IN_A_PAGE) {
      row.setIndexedVariables((int) Math.min(count, Integer.MAX_VALUE));
    }
    return row;
  }

  /** The new value is the text as it was typed. */
  SetVariableResponse setVariable(SetVariableArguments request) {
    Branch branch = branch(request.getVariablesReference());
    if (!(branch.children().get().named(request.getName()) instanceof Item item
        && item.place() instanceof Place place)) {
      throw new ScriptError("\"" + request.getName() + "\" is not part of a variable");
    }
    Level level = branch.level();
    level.run(() -> place.store(level.registers().dialect(), Text.of(request.getValue())));
    Variable row = row(level, Item.at(level.interp(), item.name(), place));
    SetVariableResponse response = new SetVariableResponse();
    response.setValue(row.getValue());
    response.setType(row.getType());
    response.setVariablesReference(row.getVariablesReference());
    response.setIndexedVariables(row.getIndexedVariables());
    return response;
  }

  EvaluateResponse evaluate(EvaluateArguments request) {
    Level level = level(request.getFrameId());
    String context = Objects.requireNonNullElse(request.getContext(), "repl");
    Item item = Questions.answer(level, request.getExpression().strip(), context);
    Variable row = row(level, item);
    EvaluateResponse response = new EvaluateResponse();
    response.setResult(item.text(context.equals("repl") || context.equals("clipboard")));
    response.setType(row.getType());
    response.setVariablesReference(row.getVariablesReference());
    response.setIndexedVariables(row.getIndexedVariables());
    return response;
  }
}
