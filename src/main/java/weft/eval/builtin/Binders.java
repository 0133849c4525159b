package weft.eval.builtin;

import weft.core.Binder;
import weft.eval.lazy.Comprehension;
import weft.eval.library.LibraryNodes;
import weft.eval.machine.Code;
import weft.eval.machine.Environment;
import weft.eval.machine.Lazy;
import weft.eval.machine.Leaves;
import weft.eval.machine.Machine;
import weft.eval.machine.Membership;
import weft.eval.plan.Extent;
import weft.eval.plan.Plan;
import weft.source.Refusal;
import weft.source.Violation;
import weft.source.Words;
import weft.term.TermStore;

/** The nodes that bind a variable, which is in a local. */
public final class Binders {
    private Binders() {}

    public static Code link(Plan.Bind bind, Code[] parts) {
        int local = bind.local();
        Code source = parts[0];
        Code body = parts[parts.length - 1];
        return switch (bind.binder()) {
            case EXISTS, FOR_ALL -> quantifier(local, source, body, bind.binder() == Binder.EXISTS);
            case CHOOSE -> choose(local, source, body);
            case MAP -> map(local, source, body);
            case FLAT_MAP -> flatMap(local, source, body);
            case FOLD, SORT -> LibraryNodes.link(bind.binder(), local, parts);
            case LET -> let(local, source, body);
            case UPDATE -> new Update(local, parts, Update.Role.VALUE);
            case FILTER, FUNCTION -> throw new IllegalArgumentException(bind + " is a comprehension");
        };
    }

    public static Code link(Environment program, Plan.Comprehension plan, Code[] parts, int frameSize) {
        Comprehension lazy = new Comprehension(program, plan, parts[1], frameSize);
        return plan.binder() == Binder.FILTER
                ? filter(plan, parts[0], parts[1], lazy)
                : function(plan, parts[0], parts[1], lazy);
    }

    /** A node that runs through a set. */
    private abstract static class Loop extends Code {
        final int local;
        final Code source;
        final Code body;

        Loop(int local, Code source, Code body) {
            this.local = local;
            this.source = source;
            this.body = body;
        }

        /** Binds the variable to an element, and returns that. */
        final int bind(Machine machine, int frame, int set, int index) {
            machine.tick();
            int element = machine.store.argument(set, index);
            machine.stack[frame + local] = element;
            return element;
        }

        /** Whether the body has this truth value for an element. The variable stays bound to the first such. */
        final boolean find(Machine machine, int frame, boolean wanted) {
            if (!(source instanceof Range range)) {
                return find(machine, frame, source.anySet(machine, frame), wanted);
            }
            int first = Leaves.valueOf(range.low, machine, frame);
            int last = Leaves.valueOf(range.high, machine, frame);
            if ((first & last) >= 0) {
                return find(machine, frame, range.between(machine, first, last), wanted);
            }
            // The handles of small integers are in their order.
            for (int element = first; element <= last; element++) {
                machine.tick();
                machine.stack[frame + local] = element;
                if (body.test(machine, frame) == wanted) {
                    return true;
                }
            }
            return false;
        }

        final boolean find(Machine machine, int frame, int set, boolean wanted) {
            if (Lazy.of(machine, set) != null) {
                return Lazy.anyElement(machine, set, source, element -> {
                    machine.stack[frame + local] = element;
                    return body.test(machine, frame) == wanted;
                });
            }
            for (int i = 0, size = machine.store.arity(set); i < size; i++) {
                bind(machine, frame, set, i);
                if (body.test(machine, frame) == wanted) {
                    return true;
                }
            }
            return false;
        }

        final void pushBodies(Machine machine, int frame, int set) {
            for (int i = 0, size = machine.store.arity(set); i < size; i++) {
                bind(machine, frame, set, i);
                machine.push(body.evaluate(machine, frame));
            }
        }
    }

    private static Code quantifier(int local, Code source, Code body, boolean exists) {
        return new Loop(local, source, body) {
            @Override
            public boolean test(Machine machine, int frame) {
                return find(machine, frame, exists) == exists;
            }

            @Override
            public int evaluate(Machine machine, int frame) {
                return machine.values.bool(test(machine, frame));
            }
        };
    }

    private static Code choose(int local, Code source, Code body) {
        return new Loop(local, source, body) {
            @Override
            public int evaluate(Machine machine, int frame) {
                int set = source instanceof Range ? TermStore.NONE : source.set(machine, frame, Lazy.TINY);
                if (!(set == TermStore.NONE ? find(machine, frame, true) : find(machine, frame, set, true))) {
                    String shown = machine.brief(set == TermStore.NONE ? source.evaluate(machine, frame) : set);
                    throw fail("CHOOSE found no element of " + shown + " that satisfies its condition");
                }
                return machine.stack[frame + local];
            }
        };
    }

    /** A filter or a function. It is lazy if its set is large, or if listing it fails. */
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

    private static Code map(int local, Code source, Code body) {
        return new Loop(local, source, body) {
            @Override
            public int evaluate(Machine machine, int frame) {
                int base = machine.top;
                pushBodies(machine, frame, source.set(machine, frame));
                return Lazy.checked(machine, machine.popSet(base), body);
            }
        };
    }

    private static Code flatMap(int local, Code source, Code body) {
        return new Loop(local, source, body) {
            @Override
            public int evaluate(Machine machine, int frame) {
                int set = Lazy.outermost(machine, source.anySet(machine, frame), source);
                int base = machine.top;
                int lazy = TermStore.NONE;
                for (int i = 0; i < machine.store.arity(set); i++) {
                    bind(machine, frame, set, i);
                    int part = body.set(machine, frame, Lazy.SMALL);
                    if (Lazy.of(machine, part) == null) {
                        machine.pushArguments(part);
                    } else {
                        lazy = lazy == TermStore.NONE ? part : Sets.union(machine, lazy, part);
                    }
                }
                int listed = machine.popSet(base);
                return lazy == TermStore.NONE ? listed : Sets.union(machine, listed, lazy);
            }

            @Override
            public boolean contains(Machine machine, int frame, int element) {
                int set = Lazy.outermost(machine, source.anySet(machine, frame), source);
                boolean doubt = false;
                for (int i = 0; i < machine.store.arity(set); i++) {
                    bind(machine, frame, set, i);
                    if (body.contains(machine, frame, element)) {
                        return true;
                    }
                    doubt |= Membership.takeDoubt(machine);
                }
                return Membership.fails(machine, doubt);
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

    /** The source gives the variable's value, or a thunk that lives as long as the body runs. */
    private static Code let(int local, Code source, Code body) {
        return new Code() {
            private int open(Machine machine, int frame) {
                int top = machine.top;
                machine.set(frame + local, source.evaluate(machine, frame));
                return top;
            }

            @Override
            public int evaluate(Machine machine, int frame) {
                int top = open(machine, frame);
                int value = body.evaluate(machine, frame);
                machine.top = top;
                return value;
            }

            @Override
            public boolean contains(Machine machine, int frame, int element) {
                int top = open(machine, frame);
                boolean holds = body.contains(machine, frame, element);
                machine.top = top;
                return holds;
            }

            @Override
            public int applyTo(Machine machine, int frame, int key, Code use) {
                int top = open(machine, frame);
                int value = body.applyTo(machine, frame, key, use);
                machine.top = top;
                return value;
            }
        };
    }
}
