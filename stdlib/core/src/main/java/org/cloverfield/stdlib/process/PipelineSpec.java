package org.cloverfield.stdlib.process;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.channel.ChannelTable;
import org.cloverfield.stdlib.channel.Driver;
import org.jspecify.annotations.Nullable;

/** The words of a pipeline, sorted into commands and redirections. */
final class PipelineSpec {
  /** One program, and whether its errors go down the pipe with its output. */
  record Stage(List<String> words, boolean pipesErrors) {}

  /** Where a standard stream comes from or goes. */
  sealed interface End {}

  record FileEnd(String name, boolean append) implements End {}

  record ChannelEnd(Channel channel) implements End {}

  record TextEnd(String text) implements End {}

  private static final List<String> OPERATORS =
      List.of("<<", "<@", "<", ">>&", ">>", ">&@", ">&", ">@", ">", "2>>", "2>@", "2>");

  final List<Stage> stages = new ArrayList<>();
  @Nullable End input;
  @Nullable End output;
  @Nullable End error;
  boolean errorFollowsOutput;

  PipelineSpec(Interp interp, List<String> words) {
    List<String> command = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      String operator = operatorOf(word);
      if (word.equals("|") || word.equals("|&")) {
        addStage(command, word.equals("|&"));
        command = new ArrayList<>();
      } else if (word.equals("2>@1")) {
        if (i + 1 < words.size()) {
          throw fault("must specify \"2>@1\" as last word in command", "PIPESYNTAX");
        }
        errorFollowsOutput = true;
      } else if (operator == null) {
        command.add(word);
      } else if (word.length() > operator.length()) {
        redirect(interp, operator, word.substring(operator.length()));
      } else if (++i < words.size()) {
        redirect(interp, operator, words.get(i));
      } else {
        throw fault("can't specify \"" + word + "\" as last word in command", "SYNTAX");
      }
    }
    addStage(command, false);
  }

  /** Whether errors go where the output does, at one position. */
  boolean mergesErrors() {
    return errorFollowsOutput || (error != null && error.equals(output));
  }

  private static @Nullable String operatorOf(String word) {
    for (String operator : OPERATORS) {
      if (word.startsWith(operator)) {
        return operator;
      }
    }
    return null;
  }

  private void addStage(List<String> command, boolean pipesErrors) {
    if (command.isEmpty()) {
      throw fault("illegal use of | or |& in command", "PIPESYNTAX");
    }
    stages.add(new Stage(command, pipesErrors));
  }

  private void redirect(Interp interp, String operator, String target) {
    boolean reads = operator.startsWith("<");
    End end;
    if (operator.endsWith("@")) {
      Channel channel = ChannelTable.of(interp).get(target);
      try {
        end = new ChannelEnd(channel.require(reads ? Driver.READ : Driver.WRITE));
      } catch (ScriptError unsuitable) {
        throw fault(unsuitable.getMessage(), "BADCHAN");
      }
    } else {
      end =
          operator.equals("<<")
              ? new TextEnd(target)
              : new FileEnd(target, operator.contains(">>"));
    }
    if (reads) {
      input = end;
    } else if (operator.startsWith("2")) {
      error = end;
      errorFollowsOutput = false;
    } else {
      if (errorFollowsOutput) {
        error = output;
      }
      output = end;
      errorFollowsOutput = operator.contains("&");
    }
  }

  static ScriptError fault(String message, String code) {
    return new ScriptError(message, "TCL", "OPERATION", "EXEC", code);
  }
}
