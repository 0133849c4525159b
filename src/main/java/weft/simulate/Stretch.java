package weft.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.IntLongHashMap;
import org.jspecify.annotations.Nullable;
import weft.explore.SiteCount;
import weft.explore.SiteCounter;
import weft.next.Attribution;
import weft.next.ExplainedStep;

/** What has come of some runs in a row, which one thread has made. */
final class Stretch {
    RunCounts counts = RunCounts.NONE;

    /** The first run with each flaw. */
    final List<FaultyRun> faults = new ArrayList<>();

    /** All the runs, if they are wanted. */
    final List<List<ExplainedStep>> runs = new ArrayList<>();

    /** Whether the model has asked for the last run to be the last of all. */
    boolean isStopped;

    long nanos;

    /** How many steps had each mark. */
    private final IntLongHashMap marked = new IntLongHashMap();

    /** Adds the run that a walker has just made. */
    void add(Walker walker, @Nullable StepMarks marks, boolean keepsRun) {
        counts = counts.plus(RunCounts.ofRun(walker.level()));
        walker.faults.forEach(fault -> fault.addTo(faults));
        isStopped = walker.isStopped();
        if (marks != null) {
            marks.count(walker.last(), marked);
        }
        if (keepsRun) {
            runs.add(walker.explain(walker.last()));
        }
    }

    /** The coverage of earlier runs, which is empty or has the same sites, with that of these. */
    List<SiteCount> addTo(List<SiteCount> earlier, Attribution attribution) {
        List<SiteCount> own = SiteCounter.ofRuns(attribution, counts.runs(), marked);
        return IntStream.range(0, own.size())
                .mapToObj(i -> new SiteCount(
                        own.get(i).site(),
                        own.get(i).taken()
                                + (earlier.isEmpty() ? 0 : earlier.get(i).taken()),
                        OptionalLong.empty()))
                .toList();
    }
}
