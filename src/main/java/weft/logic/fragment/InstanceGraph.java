package weft.logic.fragment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import weft.logic.Type;

/** The sets of terms that a solver must try, one for each variable and each argument of a symbol, and which of them feed which. */
final class InstanceGraph {
    /** One such set. Those that must be equal are merged. */
    static final class TermSet {
        final Type sort;
        private TermSet merged = this;

        private TermSet(Type sort) {
            this.sort = sort;
        }

        private TermSet root() {
            TermSet root = this;
            while (!root.merged.equals(root)) {
                root.merged = root.merged.merged;
                root = root.merged;
            }
            return root;
        }

        void merge(TermSet other) {
            root().merged = other.root();
        }
    }

    private record Arc(TermSet from, TermSet to, String cause) {}

    private final Map<Object, TermSet> sets = new HashMap<>();
    private final Set<Arc> arcs = new LinkedHashSet<>();

    TermSet of(Object owner, Type sort) {
        return sets.computeIfAbsent(owner, key -> new TermSet(sort));
    }

    void addArc(TermSet from, TermSet to, String cause) {
        arcs.add(new Arc(from, to, cause));
    }

    /** Empty if there is none, so that all the sets are finite. */
    List<Dependency> cycle() {
        Map<TermSet, List<Arc>> leaving = arcs.stream()
                .collect(Collectors.groupingBy(arc -> arc.from.root(), LinkedHashMap::new, Collectors.toList()));
        List<Arc> path = new ArrayList<>();
        for (TermSet start : List.copyOf(leaving.keySet())) {
            List<Arc> cycle = search(start, leaving, path);
            if (!cycle.isEmpty()) {
                return cycle.stream()
                        .map(arc -> new Dependency(arc.from.sort, arc.to.sort, arc.cause))
                        .toList();
            }
        }
        return List.of();
    }

    /** Depth first. A set loses its arcs when it is entered, so none is searched twice. */
    private static List<Arc> search(TermSet set, Map<TermSet, List<Arc>> leaving, List<Arc> path) {
        for (int i = 0; i < path.size(); i++) {
            if (path.get(i).from.root().equals(set)) {
                return path.subList(i, path.size());
            }
        }
        for (Arc arc : Objects.requireNonNullElse(leaving.remove(set), List.<Arc>of())) {
            path.add(arc);
            List<Arc> cycle = search(arc.to.root(), leaving, path);
            if (!cycle.isEmpty()) {
                return cycle;
            }
            path.remove(path.size() - 1);
        }
        return List.of();
    }
}
