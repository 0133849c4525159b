package weft.lts;

/** The transitions of a graph, written state after state. */
final class Rows {
    /** The transitions of state s are those from {@code first[s]} up to {@code first[s + 1]}. */
    final Ints first = new Ints();

    final Ints labels = new Ints();
    final Ints targets = new Ints();

    Rows() {
        first.add(0);
    }

    /** The rows that are complete, which is also the state that is being written. */
    int count() {
        return first.size() - 1;
    }

    void add(int label, int target) {
        labels.add(label);
        targets.add(target);
    }

    void end() {
        first.add(targets.size());
    }

    void endUpTo(int state) {
        while (count() < state) {
            end();
        }
    }

    void addRow(Signature steps) {
        for (int i = 0; i < steps.size; i++) {
            add(steps.label(i), steps.target(i));
        }
        end();
    }

    long pair(int transition) {
        return (long) labels.get(transition) << 32 | targets.get(transition);
    }
}
