package weft.eval.builtin;

import weft.core.Binder;
import weft.eval.library.LibraryNodes;
import weft.eval.machine.Code;
import weft.eval.machine.Lazy;
import weft.eval.machine.Machine;
import weft.eval.machine.Membership;
import weft.eval.plan.Plan;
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
            int elements(Machine machine, int frame) {
                return source.set(machine, frame, Lazy.TINY);
            }

            @Override
            public int evaluate(Machine machine, int frame) {
                if (!find(machine, frame, true)) {
                    String shown = machine.brief(elements(machine, frame));
                    throw fail("CHOOSE found no element of " + shown + " that satisfies its condition");
                }
                return machine.stack[frame + local];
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
