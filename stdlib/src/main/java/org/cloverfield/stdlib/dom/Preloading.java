package org.cloverfield.stdlib.dom;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.write.Sink;
import org.cloverfield.stdlib.dom.write.WriteOptions;
import org.cloverfield.stdlib.dom.write.XmlWriter;
import org.cloverfield.stdlib.dom.xpath.Query;

/**
 * Loads the classes that most scripts will need on another core, while the script reads its input.
 * There are hundreds, and the JVM's start-up cache leaves them out so that other scripts start
 * sooner.
 */
final class Preloading implements Runnable {
  private static final AtomicBoolean STARTED = new AtomicBoolean();

  private Preloading() {}

  static void start() {
    if (Runtime.getRuntime().availableProcessors() > 1 && !STARTED.getAndSet(true)) {
      Thread.ofPlatform().daemon().name("tdom-preloading").start(new Preloading());
    }
  }

  @Override
  public void run() {
    Element root = ParseMethod.fragment(Text.of("<a b='c'>d</a>"), null);
    // A table is built when it is first named.
    Objects.requireNonNull(DocumentMethods.TABLE);
    Objects.requireNonNull(NodeMethods.TABLE);
    new Query("count(//a[@b = 'c' or . > 1])");
    XmlWriter.write(root, new WriteOptions(), new Sink((_, _) -> {}));
  }
}
