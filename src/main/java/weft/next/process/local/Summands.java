package weft.next.process.local;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.factory.primitive.IntLists;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import weft.core.process.ProcessExpr;
import weft.core.process.ProcessSpec;
import weft.source.Site;

/**
 * The sites of a model's processes. An action with which an equation can start is a summand, and has a site of its own. Further
 * on, a local state holds an action without its place, so all those uses of one action share a site.
 */
public final class Summands {
    private final boolean areCounted;
    private final Set<ProcessExpr> starts = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<Site> sites = new ArrayList<>();

    // By action: the site that its later uses share, and one of its summands.
    private final IntObjectHashMap<IntList> later = new IntObjectHashMap<>();
    private final IntObjectHashMap<IntList> atStart = new IntObjectHashMap<>();

    /** Unless they are counted, there are no sites. */
    Summands(ProcessSpec spec, boolean areCounted) {
        this.areCounted = areCounted;
        if (areCounted) {
            spec.definitions().forEach(definition -> addStarts(definition.body()));
        }
    }

    private void addStarts(ProcessExpr expr) {
        starts.add(expr);
        if (expr instanceof ProcessExpr.Sequence sequence) {
            addStarts(sequence.first());
        } else if (!(expr instanceof ProcessExpr.Parallel || expr instanceof ProcessExpr.Restriction)) {
            expr.parts().forEach(this::addStarts);
        }
    }

    /** The site of a use of an action, while planning. */
    IntList plan(ProcessExpr use, int action, String name) {
        if (!areCounted) {
            return IntLists.immutable.empty();
        }
        if (!starts.contains(use)) {
            return later.getIfAbsentPut(action, () -> newSite(use, name));
        }
        IntList own = newSite(use, name);
        atStart.getIfAbsentPut(action, own);
        return own;
    }

    private IntList newSite(ProcessExpr use, String name) {
        sites.add(new Site(name, use.span(), false));
        return IntLists.immutable.of(sites.size() - 1);
    }

    /** The site of an action that a local state holds. */
    IntList held(int action) {
        return areCounted ? later.getIfAbsent(action, () -> atStart.get(action)) : IntLists.immutable.empty();
    }

    /** Those of two offers that are taken together. */
    static IntList of(Offer one, Offer other) {
        return one.sites().isEmpty() ? other.sites() : one.sites().toImmutable().newWithAll(other.sites());
    }

    public List<Site> sites() {
        return sites;
    }
}
