package weft.explore;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.api.map.primitive.IntLongMap;
import org.jspecify.annotations.Nullable;
import weft.next.Attribution;
import weft.source.Site;
import weft.source.Span;

/** Counts the transitions of a search by their sites, and passes them on to another listener with their own labels. */
public final class SiteCounter implements Search.Listener {
    private final Attribution attribution;
    private final Search.Listener listener;
    private final long[] taken;
    private final long[] found;

    public SiteCounter(Attribution attribution, Search.@Nullable Listener listener) {
        this.attribution = attribution;
        this.listener = listener != null ? listener : (source, label, target) -> {};
        taken = new long[attribution.sites().size()];
        found = new long[taken.length];
    }

    @Override
    public void initialStates(int count) {
        for (int site = 0; site < taken.length; site++) {
            if (attribution.sites().get(site).isInitial()) {
                taken[site] = count;
                found[site] = count;
            }
        }
        listener.initialStates(count);
    }

    @Override
    public void transition(int source, int mark, int target) {
        add(taken, mark, 1);
        listener.transition(source, attribution.label().applyAsInt(mark), target);
    }

    @Override
    public void discovery(int mark) {
        add(found, mark, 1);
        listener.discovery(attribution.label().applyAsInt(mark));
    }

    private void add(long[] counts, int mark, long times) {
        IntList sites = attribution.sitesOf().apply(mark);
        for (int i = 0; i < sites.size(); i++) {
            counts[sites.get(i)] += times;
        }
    }

    @Override
    public boolean wantsStates() {
        return listener.wantsStates();
    }

    @Override
    public void state(int[] state) {
        listener.state(state);
    }

    @Override
    public long nextLook() {
        return listener.nextLook();
    }

    @Override
    public boolean look(Counts counts) {
        return listener.look(counts);
    }

    public List<SiteCount> counts() {
        return counts(site -> OptionalLong.of(found[site]));
    }

    /** The counts of some runs, given how often they took a step with each mark. */
    public static List<SiteCount> ofRuns(Attribution attribution, long runs, IntLongMap steps) {
        SiteCounter counter = new SiteCounter(attribution, null);
        Arrays.setAll(counter.taken, site -> attribution.sites().get(site).isInitial() ? runs : 0);
        steps.forEachKeyValue((mark, times) -> counter.add(counter.taken, mark, times));
        return counter.counts(site -> OptionalLong.empty());
    }

    /** The initial condition first, and then in the order of the text. */
    private List<SiteCount> counts(IntFunction<OptionalLong> foundBy) {
        Comparator<Span> byPlace =
                Comparator.comparing((Span span) -> span.source().name()).thenComparingInt(Span::start);
        Comparator<Site> order = Comparator.comparing((Site site) -> !site.isInitial())
                .thenComparing(Site::place, Comparator.nullsLast(byPlace));
        return IntStream.range(0, taken.length)
                .mapToObj(site -> new SiteCount(attribution.sites().get(site), taken[site], foundBy.apply(site)))
                .sorted(Comparator.comparing(SiteCount::site, order))
                .toList();
    }
}
