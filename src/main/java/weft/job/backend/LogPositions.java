package weft.job.backend;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import weft.explore.Search;
import weft.explore.Successors;
import weft.next.ExplainedStep;
import weft.next.TransitionSystem;
import weft.next.command.explain.RecordedLog;

/** Keeps, for each state of a search, its position in a recorded log and how it was reached. */
final class LogPositions implements Search.Listener {
    final TransitionSystem system;
    Search.@Nullable Outcome outcome;
    long furthestCount;

    private final RecordedLog recorded;
    private final IntArrayList positions = new IntArrayList();
    private final IntArrayList parents = new IntArrayList();
    private final IntArrayList places = new IntArrayList();
    private final IntArrayList levels = new IntArrayList();
    private final List<int[]> unplaced = new ArrayList<>();
    private int furthest;
    private int lastSource = -1;
    private int place;

    /** An index that is missing, or ever goes back, is one into a table and not a log. */
    private boolean isFollowed = true;

    LogPositions(TransitionSystem system, RecordedLog recorded) {
        this.system = system;
        this.recorded = recorded;
    }

    @Override
    public boolean wantsStates() {
        return true;
    }

    @Override
    public void state(int[] state) {
        if (isFollowed) {
            unplaced.add(state.clone());
        }
    }

    @Override
    public void initialStates(int count) {
        for (int i = 0; i < unplaced.size(); i++) {
            add(unplaced.get(i), -1, i, 1);
        }
        unplaced.clear();
    }

    @Override
    public void transition(int source, int label, int target) {
        place = source == lastSource ? place + 1 : 0;
        lastSource = source;
        if (!unplaced.isEmpty()) {
            add(unplaced.remove(0), source, place, levels.get(source) + 1);
        }
        isFollowed = isFollowed && positions.get(target) >= positions.get(source);
    }

    private void add(int[] state, int parent, int itsPlace, int level) {
        OptionalInt found = recorded.positionIn(state, level);
        int position = found.orElse(0);
        isFollowed &= found.isPresent();
        if (positions.isEmpty() || position > positions.get(furthest)) {
            furthest = positions.size();
            furthestCount = 0;
        }
        positions.add(position);
        parents.add(parent);
        places.add(itsPlace);
        levels.add(level);
        furthestCount += position == positions.get(furthest) ? 1 : 0;
    }

    /** Whether all states have been seen, and none gets to the end of the log. */
    private boolean isStuck() {
        return !positions.isEmpty()
                && outcome instanceof Search.Outcome.Exhausted
                && recorded.has(positions.get(furthest));
    }

    /** To the deadlock, or else to a state that is furthest in the log of all. Empty if the search cannot tell. */
    List<ExplainedStep> stuckRun() {
        if (isFollowed && outcome instanceof Search.Outcome.Deadlock deadlock) {
            return deadlock.run();
        }
        if (!isFollowed || !isStuck()) {
            return List.of();
        }
        IntArrayList path = new IntArrayList();
        for (int state = furthest; state >= 0; state = parents.get(state)) {
            path.add(places.get(state));
        }
        return new Successors(system).run(path.reverseThis());
    }
}
