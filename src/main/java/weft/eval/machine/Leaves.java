package weft.eval.machine;

import weft.eval.plan.Extent;

/** The nodes that fetch a value: constants, variables and lazy arguments. */
public final class Leaves {
    private Leaves() {}

    /** Any node's value. Most operands are leaves, and testing for those is faster than a call that cannot be predicted. */
    public static int valueOf(Code code, Machine machine, int frame) {
        if (code instanceof Local read) {
            return machine.stack[frame + read.local];
        }
        if (code instanceof Constant constant) {
            return constant.term;
        }
        return code instanceof StateAccess.Variable state
                ? state.evaluate(machine, frame)
                : code.evaluate(machine, frame);
    }

    /** A term that no rule can rewrite. */
    public static final class Constant extends Code {
        public final int term;

        public Constant(int term) {
            this.term = term;
        }

        @Override
        public int evaluate(Machine machine, int frame) {
            return term;
        }
    }

    /** The content of a place in the frame: a variable's value, or a thunk that is passed on. */
    public static final class Local extends Code {
        public final int local;

        public Local(int local) {
            this.local = local;
        }

        @Override
        public int evaluate(Machine machine, int frame) {
            return machine.stack[frame + local];
        }
    }

    /** The value of a lazy variable. */
    public static final class Force extends Code {
        final int local;

        public Force(int local) {
            this.local = local;
        }

        @Override
        public int evaluate(Machine machine, int frame) {
            return machine.force(machine.stack[frame + local]);
        }

        @Override
        public boolean contains(Machine machine, int frame, int element) {
            int thunk = machine.stack[frame + local];
            return (machine.isEvaluated(thunk) || machine.codeOf(thunk).extent == Extent.LISTED)
                    ? super.contains(machine, frame, element)
                    : machine.codeOf(thunk).contains(machine, machine.frameOf(thunk), element);
        }

        @Override
        public int applyTo(Machine machine, int frame, int key, Code use) {
            int thunk = machine.stack[frame + local];
            return (machine.isEvaluated(thunk) || machine.codeOf(thunk).extent != Extent.INFINITE)
                    ? super.applyTo(machine, frame, key, use)
                    : machine.codeOf(thunk).applyTo(machine, machine.frameOf(thunk), key, use);
        }
    }

    /** A thunk for a lazy variable. */
    public static final class Delay extends Code {
        public final int site;

        public Delay(Environment program, Code value) {
            this.site = program.addSite(value);
        }

        @Override
        public int evaluate(Machine machine, int frame) {
            return machine.thunk(site, frame);
        }
    }

    /** A thunk for a lazy variable that costs little, once the thunks in some locals have been evaluated. */
    public static final class Hasten extends Shapes.Branching {
        public Hasten(Environment program, Code value, int[] thunks) {
            super(areEvaluated(thunks), new Ready(value), new Delay(program, value));
        }

        private static Code areEvaluated(int[] thunks) {
            return new Predicate() {
                @Override
                public boolean test(Machine machine, int frame) {
                    for (int local : thunks) {
                        if (!machine.isEvaluated(machine.stack[frame + local])) {
                            return false;
                        }
                    }
                    return true;
                }
            };
        }

        @Override
        public int undecided(int value, Machine machine, int frame) {
            throw new IllegalStateException("a thunk is evaluated or not");
        }
    }

    /** A thunk for a lazy variable whose value is at hand anyway. */
    public static final class Ready extends Shapes.Strict {
        public Ready(Code value) {
            super(value);
        }

        @Override
        public int on(Machine machine, int value, int none) {
            return machine.thunk(Machine.EVALUATED, value);
        }
    }
}
