package org.cloverfield.tools.cli;

import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.Callable;
import org.cloverfield.compiler.bytecode.Disassembler;
import org.cloverfield.compiler.engine.Outline;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.compiler.ir.ProgramPrinter;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.ScriptParser;
import org.cloverfield.runtime.syntax.TreePrinter;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code clover dump}. */
@Command(name = "dump", description = "Shows a stage of compilation.")
final class DumpCommand implements Callable<Integer> {
  static final class Stage {
    @Option(names = "--tree", description = "The syntax tree.")
    boolean tree;

    @Option(
        names = "--ir",
        description = "The instructions of the top level and of each procedure.")
    boolean ir;

    @Option(
        names = "--bytecode",
        description = "The JVM code for those, as written with no profile.")
    boolean bytecode;

    @Option(
        names = "--jit",
        description = "Runs the program, and shows each class that its hot code gets.")
    boolean jit;
  }

  @ArgGroup(multiplicity = "1")
  private Stage stage = new Stage();

  @Mixin private final SourceOptions source = new SourceOptions();

  @Parameters(paramLabel = "FILE", description = "The program.")
  private String file = "";

  @Override
  public Integer call() {
    PrintStream out = Tools.inUtf8(System.out);
    String text = source.read(file);
    Dialect dialect = source.dialectOf(file);
    if (stage.jit) {
      TieredEngine engine = new TieredEngine(Tier.AUTO);
      engine.observeClasses(classFile -> out.println(Disassembler.print(classFile)));
      return Launch.ofText(text, file, List.of()).with(engine, dialect, null).execute();
    }
    Outline outline = new Outline(text, file, dialect, true);
    if (stage.tree) {
      out.print(TreePrinter.print(ScriptParser.parse(text, dialect), text));
    }
    for (Outline.Part part : stage.tree ? List.<Outline.Part>of() : outline.parts()) {
      out.println("== " + part.title());
      if (stage.ir) {
        out.println(ProgramPrinter.print(part.program()));
      } else if (stage.bytecode) {
        outline
            .classes(part, false)
            .values()
            .forEach(classFile -> out.println(Disassembler.print(classFile)));
      }
    }
    outline.checkSyntax();
    return 0;
  }
}
