package weft.eval.machine;

import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;
import weft.eval.plan.Extent;
import weft.term.TermStore;

/** A constant expression, evaluated in a frame of its own when it is first needed. All threads share what it learns. */
public final class LazyConstant extends Code {
    private static final int WORTH_REMEMBERING = 12;
    private static final int ANSWER_BITS = 12;

    private final Code code;
    private final int frameSize;
    private final boolean isKept;
    private volatile int term = TermStore.NONE;

    /** Recent answers of {@link #contains}: an element, and below it 2 for no or 3 for yes. */
    private volatile @Nullable AtomicLongArray answers;

    public LazyConstant(Code code, int frameSize, boolean isKept) {
        this.code = code;
        this.frameSize = frameSize;
        this.isKept = isKept;
    }

    @Override
    public int evaluate(Machine machine, int frame) {
        int known = term;
        if (known == TermStore.NONE) {
            int own = machine.reserve(frameSize);
            known = machine.uncharged(code, own);
            machine.top = own;
            term = isKept ? known : TermStore.NONE;
        }
        return known;
    }

    @Override
    int list(Machine machine, int value) {
        return machine.uncharged(Code.of((own, frame) -> super.list(own, value)), machine.top);
    }

    @Override
    public boolean contains(Machine machine, int frame, int element) {
        if (machine.program.isPlain()) {
            return test(machine, frame, element);
        }
        if (extent == Extent.LISTED && Lazy.boundOf(machine, anySet(machine, frame)) < WORTH_REMEMBERING) {
            return Membership.isIn(machine, element, term, this);
        }
        AtomicLongArray known = answers;
        if (known == null) {
            known = new AtomicLongArray(1 << ANSWER_BITS);
            answers = known;
        }
        int place = (element * 0x9E3779B9) >>> (32 - ANSWER_BITS);
        long entry = known.getOpaque(place);
        if ((int) (entry >> 2) != element) {
            entry = (long) element << 2 | (test(machine, frame, element) ? 3 : 2);
            if (machine.isUndecided) {
                return false;
            }
            known.setOpaque(place, entry);
        }
        return (entry & 1) != 0;
    }

    private boolean test(Machine machine, int frame, int element) {
        int own = machine.reserve(frameSize);
        boolean holds = extent == Extent.LISTED
                ? super.contains(machine, frame, element)
                : code.contains(machine, own, element);
        machine.top = own;
        return holds;
    }

    @Override
    public int applyTo(Machine machine, int frame, int key, Code use) {
        if (extent != Extent.INFINITE) {
            return super.applyTo(machine, frame, key, use);
        }
        int own = machine.reserve(frameSize);
        int value = code.applyTo(machine, own, key, use);
        machine.top = own;
        return value;
    }
}
