package org.cloverfield.tools.lsp;

import org.cloverfield.tools.survey.Call;
import org.cloverfield.tools.survey.Resolver;
import org.cloverfield.tools.survey.SourceFile;
import org.cloverfield.tools.survey.Survey;
import org.jspecify.annotations.Nullable;

/** A file with its survey, asked about by offset. */
record FileView(SourceFile file, Survey survey, Resolver resolver) {
  /** The innermost script around an offset. */
  Survey.Block blockAt(int offset) {
    Survey.Block inner = survey.blocks().getFirst();
    for (Survey.Block block : survey.blocks()) {
      if (block.start() <= offset && offset <= block.end() && block.start() >= inner.start()) {
        inner = block;
      }
    }
    return inner;
  }

  /** The command of that script that the offset is in or goes on with, or null. */
  @Nullable Call callAt(int offset) {
    int blockStart = blockAt(offset).start();
    Call inner = null;
    for (Call call : survey.calls()) {
      int start = call.head().start();
      if (blockStart <= start
          && start <= offset
          && (inner == null || start > inner.head().start())
          && offset <= afterBlanks(endOf(call))) {
        inner = call;
      }
    }
    return inner;
  }

  static int endOf(Call call) {
    return (call.arguments().isEmpty() ? call.name() : call.arguments()).getLast().end();
  }

  /** The span of a Tcl word such as {@code "$a"} lacks its quotes. */
  private int afterBlanks(int from) {
    String text = file.text();
    int at = text.startsWith("\"", from) ? from + 1 : from;
    while (text.startsWith(" ", at) || text.startsWith("\t", at) || text.startsWith("\\\n", at)) {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    return at;
  }

  /** The offset at which the name that ends at another begins. */
  int startOfName(int offset) {
    int at = offset;
    while (at > 0 && !endsName(at - 1)) {
      at--;
    }
    return at;
  }

  int endOfName(int offset) {
    int at = offset;
    while (at < file.text().length() && !endsName(at)) {
      at++;
    }
    return at;
  }

  private boolean endsName(int offset) {
    return " \t\n;[]{}()\"$&".indexOf(file.text().charAt(offset)) >= 0;
  }
}
