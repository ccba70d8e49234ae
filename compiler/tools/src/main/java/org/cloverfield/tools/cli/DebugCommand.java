package org.cloverfield.tools.cli;

import java.util.concurrent.Callable;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.tools.debug.DebugServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code clover debug}. */
@Command(
    name = "debug",
    description =
        "Debugs a program for an editor, by the Debug Adapter Protocol on standard streams.")
final class DebugCommand implements Callable<Integer> {
  @Mixin private final ClassPath classPath = new ClassPath();

  @Override
  public Integer call() throws InterruptedException {
    DebugServer.serve(
        (request, preparation) -> {
          Launch launch = Launch.ofFile(request.program().toString(), request.arguments());
          if (!classPath.isEmpty()) {
            launch.withClasses(classPath.loader());
          }
          return launch
              .with(
                  new TieredEngine(request.noDebug() ? Tier.AUTO : Tier.INTERP),
                  request.dialect(),
                  request.encoding())
              .preparedBy(preparation)
              .execute();
        });
    return 0;
  }
}
