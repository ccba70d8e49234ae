package org.cloverfield.stdlib.zlib;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.channel.Transform;
import org.jspecify.annotations.Nullable;

/** The channel options that both of zlib's transformations have. */
abstract class ZlibTransform extends Transform {
  private final boolean takesDictionary;
  private Value dictionary;

  ZlibTransform(Channel channel, Format format, Settings settings) {
    super(channel);
    takesDictionary = format != Format.GZIP;
    dictionary = settings.dictionary() instanceof byte[] bytes ? Text.ofBytes(bytes) : Text.EMPTY;
  }

  abstract long checksum();

  abstract void useDictionary(byte[] bytes);

  Map<String, Value> ownOptions() {
    Map<String, Value> own = new LinkedHashMap<>();
    own.put("-checksum", Int.of(checksum()));
    if (takesDictionary) {
      own.put("-dictionary", dictionary);
    }
    return own;
  }

  @Override
  public List<Value> options() {
    List<Value> all = new ArrayList<>();
    ownOptions().forEach((name, value) -> all.addAll(List.of(Text.of(name), value)));
    all.addAll(super.options());
    return all;
  }

  @Override
  public @Nullable Value option(String name) {
    Value own = ownOptions().get(name);
    return own != null ? own : super.option(name);
  }

  @Override
  public List<String> optionNames() {
    List<String> names = new ArrayList<>(ownOptions().keySet());
    names.addAll(super.optionNames());
    return names;
  }

  @Override
  public boolean setOption(String name, Value value) {
    if (!takesDictionary || !name.equals("-dictionary")) {
      return super.setOption(name, value);
    }
    useDictionary(value.asBytes());
    dictionary = Text.ofBytes(value.asBytes());
    return true;
  }
}
