package weft.eval.builtin;

import weft.core.Binder;
import weft.eval.lazy.Comprehension;
import weft.eval.machine.Code;
import weft.eval.machine.Environment;
import weft.eval.machine.Lazy;
import weft.eval.machine.Machine;
import weft.eval.plan.Extent;
import weft.eval.plan.Plan;
import weft.source.Refusal;
import weft.source.Violation;
import weft.source.Words;

/** The nodes of filters and function constructors. */
public final class Comprehensions {
    private Comprehensions() {}

    public static Code link(Environment program, Plan.Comprehension plan, Code[] parts, int frameSize) {
        Comprehension lazy = new Comprehension(program, plan, parts[1], frameSize);
        return plan.binder() == Binder.FILTER
                ? filter(plan, parts[0], parts[1], lazy)
                : function(plan, parts[0], parts[1], lazy);
    }

    /** Its value is lazy if its set is large, or if listing it fails. */
    private abstract static class Listing extends Loop {
        private static final int MOST_NESTED = 20_000;

        private final Comprehension lazy;
        private final boolean mayBePartial;

        /** Whether listing has ever met an error. Threads may learn that late, which only costs time. */
        private boolean isPartial;

        Listing(int local, Code source, Code body, Comprehension lazy, boolean mayBePartial) {
            super(local, source, body);
            this.lazy = lazy;
            this.mayBePartial = mayBePartial;
        }

        abstract int list(Machine machine, int frame, int set);

        @Override
        public final int evaluate(Machine machine, int frame) {
            int set = source.set(machine, frame, Lazy.SMALL);
            if (isPartial || Lazy.of(machine, set) != null) {
                return lazy.over(machine, frame, set, false);
            }
            return mayBePartial ? tryListing(machine, frame, set) : list(machine, frame, set);
        }

        /**
         * The body may fail for an element that is never asked about, or need other entries of this very function. Only the
         * outermost listing recovers, or each would do the work of those within it again.
         */
        private int tryListing(Machine machine, int frame, int set) {
            int outer = machine.listings;
            if (outer == MOST_NESTED) {
                // Each function of an endless family may have an entry that needs the next.
                throw fail("functions and filters nest more than " + Words.number(MOST_NESTED) + " deep");
            }
            int top = machine.top;
            int depth = machine.depth();
            long fuel = machine.fuel;
            machine.listings++;
            try {
                return list(machine, frame, set);
            } catch (Refusal | Violation fault) {
                isPartial |= fault instanceof Refusal;
                if (outer > 0) {
                    throw fault;
                }
                machine.recover(top, depth, fuel);
                machine.listings = outer;
                return lazy.over(machine, frame, set, fault instanceof Violation);
            } finally {
                machine.listings = outer;
            }
        }
    }

    private static Code filter(Plan.Comprehension plan, Code source, Code body, Comprehension lazy) {
        // TLC too reports the fault if the set is a plain one.
        return new Listing(plan.local(), source, body, lazy, !plan.hasEffects() && source.extent != Extent.LISTED) {
            @Override
            int list(Machine machine, int frame, int set) {
                int base = machine.top;
                for (int i = 0, size = machine.store.arity(set); i < size; i++) {
                    int element = bind(machine, frame, set, i);
                    if (body.test(machine, frame)) {
                        machine.push(element);
                    }
                }
                return Sets.subset(machine, set, base);
            }

            @Override
            public boolean contains(Machine machine, int frame, int element) {
                if (!source.contains(machine, frame, element)) {
                    return false;
                }
                machine.stack[frame + local] = element;
                return body.test(machine, frame);
            }
        };
    }

    private static Code function(Plan.Comprehension plan, Code source, Code body, Comprehension lazy) {
        return new Listing(plan.local(), source, body, lazy, !plan.hasEffects()) {
            @Override
            int list(Machine machine, int frame, int keys) {
                int base = machine.top;
                machine.push(keys);
                pushBodies(machine, frame, keys);
                return machine.popFunction(base);
            }

            @Override
            public int applyTo(Machine machine, int frame, int key, Code use) {
                int element = Lazy.normalised(machine, key, use);
                if (!source.has(machine, frame, element)) {
                    throw use.fail(machine.brief(key) + " is not in the domain of this function");
                }
                machine.stack[frame + local] = element;
                return body.evaluate(machine, frame);
            }
        };
    }
}
