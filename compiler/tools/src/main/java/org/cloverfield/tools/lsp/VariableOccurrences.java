package org.cloverfield.tools.lsp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.cloverfield.runtime.interp.call.Role;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.tools.lsp.Occurrence.Symbol;
import org.cloverfield.tools.survey.Activation;
import org.cloverfield.tools.survey.Argument;
import org.cloverfield.tools.survey.Call;
import org.cloverfield.tools.survey.Passage;
import org.cloverfield.tools.survey.Site;
import org.cloverfield.tools.survey.Survey;
import org.jspecify.annotations.Nullable;

/**
 * The places in a file that name a variable. A linked name stands for the variable that it leads
 * to.
 */
final class VariableOccurrences {
  private record Local(Activation activation, String name) {}

  /** The methods of a file share the variables that its classes declare. */
  private static final int METHODS = 0;

  private final FileView view;
  private final Map<Integer, Site> siteByStart = new HashMap<>();
  private final Map<Activation, Integer> starts = new HashMap<>();
  private final Map<Local, Supplier<Symbol>> links = new HashMap<>();
  private final Set<String> members = new HashSet<>();
  private final List<Occurrence> found = new ArrayList<>();

  VariableOccurrences(FileView view) {
    this.view = view;
    for (Survey.Block block : view.survey().blocks()) {
      siteByStart.put(block.start(), block.site());
      starts.putIfAbsent(block.site().activation(), block.start());
    }
    view.survey().calls().forEach(this::noteLinks);
    view.survey().calls().forEach(this::visit);
    for (Survey.Use use : view.survey().uses()) {
      switch (use.word().word()) {
        case Word.Variable variable -> add(use.site(), variable.name(), use.word(), false);
        case Word.Reference reference -> add(use.site(), reference.name(), use.word(), false);
        default -> {}
      }
    }
    found.sort(Comparator.comparingInt(Occurrence::start));
  }

  List<Occurrence> all() {
    return found;
  }

  /** The variable that a name denotes. */
  Symbol symbolOf(Site site, String name) {
    Activation activation = site.activation();
    if (links.get(new Local(activation, name)) instanceof Supplier<Symbol> link) {
      return link.get();
    } else if (Names.isQualified(name)) {
      // A relative name is seldom meant from anywhere but the global namespace.
      String child = site.qualify(name);
      return shared(
          view.resolver().definitions().namespaces().contains(Names.qualifiers(child))
              ? child
              : Site.topLevel().qualify(name));
    } else if (activation.kind() == Activation.Kind.NAMESPACE) {
      return shared(site.qualify(name));
    }
    boolean member =
        activation.kind() == Activation.Kind.METHOD
            && members.contains(name)
            && !activation.parameters().contains(name);
    return new Symbol(
        Occurrence.Kind.VARIABLE,
        name,
        member ? METHODS : starts.getOrDefault(activation, METHODS));
  }

  private static Symbol shared(String name) {
    return new Symbol(Occurrence.Kind.VARIABLE, name, Symbol.NO_OWNER);
  }

  private void noteLinks(Call call) {
    Site site = call.site();
    List<Argument> words = call.arguments();
    for (int i = 0; i < words.size(); i++) {
      String name = call.sketch(i);
      if (declaresMember(call, i)) {
        members.add(name);
      } else if (call.roles().get(i) == Role.LINK) {
        Symbol target = shared((call.is("global") ? Site.topLevel() : site).qualify(name));
        links.put(new Local(site.activation(), Names.tail(name)), () -> target);
      } else if (isCaptureList(call, i) && siteOf(words.getLast()) instanceof Site body) {
        for (Argument each : elementsOf(words.get(i))) {
          links.put(
              new Local(body.activation(), each.sketch("")), () -> symbolOf(site, each.sketch("")));
        }
      }
    }
  }

  /** A name that a closure shares or copies is the same outside it and inside. */
  private static boolean isCaptureList(Call call, int index) {
    return call.is("closure") && Set.of(Role.WRITES, Role.LIST).contains(call.roles().get(index));
  }

  private static boolean declaresMember(Call call, int index) {
    return call.is("oo::define::variable", "oo::objdefine::variable")
        || (index > 0 && call.head().is("my") && call.sketch(0).equals("variable"))
        || (index > 1
            && call.is("oo::define", "oo::objdefine")
            && call.sketch(1).equals("variable"));
  }

  private @Nullable Site siteOf(Argument body) {
    return body.content() instanceof Passage content ? siteByStart.get(content.start()) : null;
  }

  private static List<Argument> elementsOf(Argument list) {
    return Objects.requireNonNullElse(list.elements(), List.of());
  }

  private void visit(Call call) {
    Site site = call.site();
    List<Argument> words = call.arguments();
    for (int i = 0; i < words.size(); i++) {
      Argument word = words.get(i);
      Role role = call.roles().get(i);
      if (declaresMember(call, i)) {
        add(
            new Symbol(Occurrence.Kind.VARIABLE, call.sketch(i), METHODS),
            call.sketch(i),
            word,
            true);
      } else if (role == Role.PARAMETERS
          || (i == words.size() - 2 && CommandOccurrences.definesMethod(call))) {
        addParameters(word, words.getLast());
      } else if (role == Role.LAMBDA && elementsOf(word).size() > 1) {
        addParameters(elementsOf(word).getFirst(), elementsOf(word).get(1));
      } else if (role == Role.WRITES || isCaptureList(call, i)) {
        elementsOf(word).forEach(each -> addName(site, each, !call.is("closure")));
      } else if (role == Role.LINK) {
        add(
            symbolOf(site, Names.tail(call.sketch(i))),
            call.sketch(i),
            word,
            site.activation().kind() == Activation.Kind.NAMESPACE);
      } else if (role.isVariable() || (call.is("unset") && !word.isOption())) {
        addName(
            site,
            word,
            role == Role.WRITE
                && !call.is(
                    "info exists", "array get", "array names", "array size", "array exists"));
      } else if (call.is("upvar") && i % 2 == 1 && call.sketch(0).equals("#0")) {
        addName(Site.topLevel(), word, false);
      }
    }
  }

  private void addParameters(Argument list, Argument body) {
    if (siteOf(body) instanceof Site inside) {
      for (Argument parameter : elementsOf(list)) {
        elementsOf(parameter).stream().limit(1).forEach(name -> addName(inside, name, true));
      }
    }
  }

  private void addName(Site site, Argument word, boolean defines) {
    String name = word.sketch(Site.UNKNOWN);
    int key = Names.keyStart(name);
    add(site, key < 0 ? name : name.substring(0, key), word, defines);
  }

  private void add(Site site, String name, Argument word, boolean defines) {
    add(symbolOf(site, name), name, word, defines);
  }

  private void add(Symbol symbol, String name, Argument word, boolean defines) {
    if (Occurrence.within(symbol, name, view.file(), word.start(), word.end(), defines)
        instanceof Occurrence place) {
      found.add(place);
    }
  }
}
