package org.cloverfield.stdlib.task;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * {@code task map}. The turns are cut into batches, which a task for each core takes in order. The
 * caller collects them in order too, so it meets the error or {@code break} that {@code lmap}
 * would.
 */
final class ParallelMap {
  /** Enough that uneven turns even out, and few enough that cheap ones are not slowed. */
  private static final int BATCHES_FOR_EACH_WORKER = 64;

  /** A batch's results, and whether the loop ends with it. */
  private record Done(Outcome outcome, boolean last) {}

  private final int width;
  private final MapBody body;
  private final List<Parcel> batches = new ArrayList<>();
  private final Map<Integer, Done> done = new ConcurrentHashMap<>();
  private final AtomicInteger next = new AtomicInteger();
  private final Waiters caller = new Waiters();

  /** Why a worker could not go on, outside any turn. */
  private volatile @Nullable Outcome breakdown;

  private ParallelMap(int width, MapBody body) {
    this.width = width;
    this.body = body;
  }

  @Builtin(
      name = "::clover::task map",
      usage = "varList list ?varList list ...? body",
      summary = "Lists a body's result for each element, working in parallel.",
      example = "task map n (1 2 3) {expr {$n * $n}} => 1 4 9",
      roles = "(WRITES LIST)* SCRIPT")
  static ListValue map(Interp interp, Call call, Value... words) {
    if (words.length < 3 || words.length % 2 == 0) {
      throw call.wrongArguments();
    }
    List<String> names = new ArrayList<>();
    List<Column> columns = new ArrayList<>();
    int turns = 0;
    for (int i = 0; i < words.length - 1; i += 2) {
      ListValue variables = words[i].asList();
      ListValue list = words[i + 1].asList();
      if (variables.isEmpty()) {
        throw new ScriptError("task map varlist is empty", "TCL", "OPERATION", "LMAP", "NEEDVARS");
      }
      for (int offset = 0; offset < variables.size(); offset++) {
        String name = variables.get(offset).toString();
        // As in lmap, the last of two alike wins.
        if (names.contains(name)) {
          columns.remove(names.indexOf(name));
          names.remove(name);
        }
        names.add(name);
        columns.add(new Column(list, variables.size(), offset));
      }
      turns = Math.max(turns, Math.ceilDiv(list.size(), variables.size()));
    }
    if (turns == 0) {
      return ListValue.EMPTY;
    }
    int workers = Math.min(turns, Runtime.getRuntime().availableProcessors());
    ParallelMap map =
        new ParallelMap(names.size(), new MapBody(interp, names, words[words.length - 1]));
    map.cut(columns, turns, Math.ceilDiv(turns, workers * BATCHES_FOR_EACH_WORKER));
    return map.run(interp, workers);
  }

  /** The values that one of the loop's variables takes. */
  private record Column(ListValue list, int stride, int offset) {
    Value at(int turn) {
      long index = (long) turn * stride + offset;
      return index < list.size() ? list.get((int) index) : Text.EMPTY;
    }
  }

  private void cut(List<Column> columns, int turns, int batchSize) {
    for (int start = 0; start < turns; start += batchSize) {
      ListValue.Builder values = new ListValue.Builder();
      for (int turn = start; turn < Math.min(turns, start + batchSize); turn++) {
        for (Column column : columns) {
          values.add(column.at(turn));
        }
      }
      batches.add(Parcel.of(values.build(), "the list"));
    }
  }

  private ListValue run(Interp interp, int workerCount) {
    Inheritance inheritance = Inheritance.of(interp);
    Offspring offspring = Offspring.of(interp);
    List<Task> workers = new ArrayList<>();
    try {
      for (int i = 0; i < workerCount; i++) {
        workers.add(offspring.start(inheritance, this::work, this::ended));
      }
      return collect(interp);
    } finally {
      offspring.dismiss(workers);
    }
  }

  private ListValue collect(Interp interp) {
    ListValue.Builder results = new ListValue.Builder();
    for (int batch = 0; batch < batches.size(); batch++) {
      int awaited = batch;
      caller.await(
          interp,
          Waiters.FOREVER,
          () -> done.containsKey(awaited) || breakdown != null,
          () -> false);
      Done result = done.remove(batch);
      Outcome outcome = result != null ? result.outcome() : Objects.requireNonNull(breakdown);
      results.addAll(outcome.deliver(interp, "a task").asList());
      if (result == null || result.last()) {
        break;
      }
    }
    return results.build();
  }

  private void ended(Outcome outcome) {
    if (outcome.trace() != null) {
      breakdown = outcome;
      caller.wakeOne();
    }
  }

  private Value work(Namespace home) {
    MapBody.Runner runner = body.new Runner(home);
    for (int batch = next.getAndIncrement();
        batch < batches.size();
        batch = next.getAndIncrement()) {
      Done result =
          runBatch(home.interp(), runner, batches.get(batch).open(home.interp()).asList());
      if (result.last()) {
        next.set(batches.size());
      }
      done.put(batch, result);
      caller.wakeOne();
    }
    return Text.EMPTY;
  }

  private Done runBatch(Interp interp, MapBody.Runner runner, ListValue values) {
    ListValue.Builder results = new ListValue.Builder();
    boolean goesOn = true;
    try {
      for (int at = 0; goesOn && at < values.size(); at += width) {
        goesOn = runner.run(values, at, results);
      }
      return new Done(Outcome.of(results.build()), !goesOn);
    } catch (RuntimeException | VirtualMachineError thrown) {
      return new Done(Outcome.ofThrown(LeftGlobals.explain(interp, thrown)), true);
    }
  }
}
