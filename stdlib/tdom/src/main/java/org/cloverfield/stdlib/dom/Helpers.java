package org.cloverfield.stdlib.dom;

import java.util.function.Function;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.dom.read.XmlBytes;
import org.cloverfield.stdlib.dom.xpath.Functions;

/** The commands in {@code ::tdom} that are written in Java. */
final class Helpers extends Command {
  private final String usage;
  private final int arguments;
  private final Function<Value[], Value> body;

  private Helpers(String usage, int arguments, Function<Value[], Value> body) {
    this.usage = usage;
    this.arguments = arguments;
    this.body = body;
  }

  static void install(Namespace tdom, Workspace workspace) {
    Building building = workspace.building;
    tdom.define(
        "fsnewNode",
        new Helpers(
            "?-option value ...? tagName ?arg ...?",
            -1,
            words -> NodeMaker.makeOnce(workspace, words)));
    tdom.define(
        "fsinsertNode",
        new Helpers("node", 1, words -> workspace.valueOf(building.add(workspace.node(words[1])))));
    tdom.define(
        "EncodingOf",
        new Helpers("bytes", 1, words -> Text.of(XmlBytes.encodingOf(words[1].asBytes()))));
    tdom.define(
        "Decode",
        new Helpers(
            "channel", 1, words -> Channels.decodeFile(workspace.interp, words[1].toString())));
    tdom.define(
        "IsFunction", new Helpers("name", 1, words -> Int.of(Functions.has(words[1].toString()))));
  }

  @Override
  public Value invoke(Interp interp, Value[] words) {
    if (arguments < 0 ? words.length < 2 : words.length != arguments + 1) {
      throw Usage.wrongArguments(words, 1, usage);
    }
    return body.apply(words);
  }
}
