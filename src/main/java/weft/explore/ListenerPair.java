package weft.explore;

import java.util.stream.Stream;

/** Two listeners of one search, which ends if either asks for that. */
record ListenerPair(Search.Listener first, Search.Listener second) implements Search.Listener {
    @Override
    public void initialStates(int count) {
        first.initialStates(count);
        second.initialStates(count);
    }

    @Override
    public void transition(int source, int label, int target) {
        first.transition(source, label, target);
        second.transition(source, label, target);
    }

    @Override
    public void discovery(int label) {
        first.discovery(label);
        second.discovery(label);
    }

    @Override
    public boolean wantsStates() {
        return first.wantsStates() || second.wantsStates();
    }

    @Override
    public void state(int[] state) {
        first.state(state);
        second.state(state);
    }

    @Override
    public long nextLook() {
        return Math.min(first.nextLook(), second.nextLook());
    }

    @Override
    public boolean look(Counts counts) {
        return Stream.of(first, second).allMatch(each -> counts.states() < each.nextLook() || each.look(counts));
    }
}
