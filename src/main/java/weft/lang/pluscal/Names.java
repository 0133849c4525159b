package weft.lang.pluscal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.collections.api.bag.MutableBag;
import org.eclipse.collections.impl.bag.mutable.HashBag;
import org.jspecify.annotations.Nullable;
import weft.lang.pluscal.Algorithm.Routine;
import weft.source.Problem;
import weft.source.Span;

/**
 * Gives every variable, label and routine its name in TLA+. Of namesakes, the earlier ones get a suffix from the name of their
 * routine, as in the standard translation, which users' invariants rely on.
 */
final class Names {
    /** In the order in which they give way. */
    enum Kind {
        GLOBAL,
        LABEL,
        ROUTINE,
        LOCAL
    }

    private record Entry(Kind kind, String owner, String written) {}

    private final Map<Entry, String> chosen = new LinkedHashMap<>();

    Names(Algorithm algorithm) {
        algorithm
                .globals()
                .forEach(each ->
                        add(Kind.GLOBAL, "", each.name().text(), each.name().span()));
        algorithm.routines().forEach(routine -> routine.body().forEach(each -> addLabels(each, routine)));
        for (Routine routine : algorithm.hasProcesses() ? algorithm.routines() : algorithm.procedures()) {
            add(Kind.ROUTINE, "", routine.name().text(), routine.name().span());
        }
        for (Routine routine : algorithm.processes()) {
            addLocals(routine, routine.locals());
        }
        algorithm.procedures().forEach(routine -> addLocals(routine, routine.locals()));
        algorithm.procedures().forEach(routine -> addLocals(routine, routine.parameters()));
        MutableBag<String> taken = HashBag.newBag(chosen.values());
        chosen.replaceAll((entry, name) -> {
            taken.remove(name);
            String free = entry.kind == Kind.GLOBAL ? name : suffixed(entry, taken);
            taken.add(free);
            return free;
        });
    }

    private static String suffixed(Entry entry, MutableBag<String> taken) {
        String name = entry.written;
        for (int length = 0; taken.contains(name); length++) {
            name += length == 0
                    ? "_"
                    : length <= entry.owner.length()
                            ? entry.owner.substring(length - 1, length)
                            : String.valueOf(length + 1);
        }
        return name;
    }

    private void addLocals(Routine routine, List<Algorithm.Variable> variables) {
        variables.forEach(each -> add(
                Kind.LOCAL,
                routine.name().text(),
                each.name().text(),
                each.name().span()));
    }

    private void addLabels(Statement statement, Routine routine) {
        if (statement instanceof Statement.Labelled label) {
            add(Kind.LABEL, routine.name().text(), label.label(), label.span());
        }
        statement.blocks().forEach(block -> block.forEach(each -> addLabels(each, routine)));
    }

    private void add(Kind kind, String owner, String name, Span span) {
        if (find(kind, owner, name) != null || (kind == Kind.LABEL && (name.equals("Done") || name.equals("Error")))) {
            throw Problem.error(span, "the name " + name + " is taken already").refusal();
        }
        chosen.put(new Entry(kind, owner, name), name);
    }

    @Nullable
    String find(Kind kind, String owner, String written) {
        return chosen.get(new Entry(kind, owner, written));
    }

    String of(Kind kind, Routine owner, String written) {
        return Objects.requireNonNullElse(
                find(kind, kind == Kind.ROUTINE ? "" : owner.name().text(), written), written);
    }
}
