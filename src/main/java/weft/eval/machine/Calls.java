package weft.eval.machine;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import weft.eval.plan.Equation;
import weft.eval.plan.Operator;
import weft.eval.plan.Plan;
import weft.term.Symbol;
import weft.term.TermStore;

/** The nodes that apply a function symbol. */
public final class Calls {
    private Calls() {}

    /** An application of a symbol that has no rules. */
    public static final class Construct extends Shapes.Framed {
        private final Symbol symbol;

        public Construct(Symbol symbol, Code[] arguments) {
            super(arguments, arguments.length);
            this.symbol = symbol;
        }

        @Override
        public int on(Machine machine, int base) {
            machine.top = base;
            return machine.store.term(symbol, machine.stack, base, room);
        }
    }

    public static Code of(Environment program, Plan.Call call, Code[] arguments) {
        Operator operator = call.operator();
        if (call.shortcut() == Plan.Shortcut.SELECT) {
            return new Select(operator, arguments[0]);
        }
        if (call.shortcut() == Plan.Shortcut.RECALL) {
            return new Recall(program, operator, arguments);
        }
        return program.analysis().definition(operator.function) == null
                ? new Call(program, operator, arguments)
                : new Unfold(program, operator, arguments);
    }

    /** An application of a symbol that has rules. */
    static class Call extends Shapes.Framed {
        final RuleSet callee;
        final int site;

        Call(Environment program, Operator operator, Code[] arguments) {
            super(arguments, program.rulesOf(operator).frameSize);
            this.callee = program.rulesOf(operator);
            this.site = program.addSite(this);
        }

        final int enter(Machine machine, int frame) {
            int base = machine.evaluateAll(operands, frame, room);
            machine.enter(site, base);
            return base;
        }

        /** The same as for any such node, but in one Java frame, of which a deep recursion has millions. */
        @Override
        public int evaluate(Machine machine, int frame) {
            int base = enter(machine, frame);
            int result = rewrite(machine, callee, base);
            machine.leave(base);
            return result;
        }

        @Override
        public int on(Machine machine, int base) {
            machine.enter(site, base);
            int result = rewrite(machine, callee, base);
            machine.leave(base);
            return result;
        }
    }

    static int rewrite(Machine machine, RuleSet callee, int frame) {
        return machine.outermost.isNext ? machine.outermost.rewrite(callee, frame) : machine.rewrite(callee, frame);
    }

    /** A call that is looked up under its arguments, among those of all such calls of the function. */
    private static final class Recall extends Call {
        private final Memo memo;

        Recall(Environment program, Operator operator, Code[] arguments) {
            super(program, operator, arguments);
            memo = callee.memo(program);
        }

        @Override
        public int evaluate(Machine machine, int frame) {
            return on(machine, machine.evaluateAll(operands, frame, room));
        }

        @Override
        public int on(Machine machine, int base) {
            machine.enter(site, base);
            int result = memo.evaluate(machine, base);
            machine.leave(base);
            return result;
        }
    }

    /** A call of a projection or a recogniser. */
    private static final class Select extends Shapes.Strict {
        private final Operator operator;
        private final int firstId;

        // For each constructor from that id on: the place of the argument to give, or else the constant, or neither.
        private final int[] places;
        private final int[] constants;

        Select(Operator operator, Code argument) {
            super(argument);
            this.operator = operator;
            IntSummaryStatistics ids = operator.equations().stream()
                    .mapToInt(rule -> rule.heads().get(0))
                    .summaryStatistics();
            firstId = ids.getMin();
            places = new int[ids.getMax() - firstId + 1];
            constants = new int[places.length];
            Arrays.fill(places, -1);
            for (int i = operator.equations().size() - 1; i >= 0; i--) {
                Equation rule = operator.equations().get(i);
                int row = rule.heads().get(0) - firstId;
                Plan.Operation right = rule.right().operation();
                places[row] = right instanceof Plan.Local read
                        ? read.local() - rule.tests().get(0).into()
                        : -1;
                constants[row] = right instanceof Plan.Constant constant ? constant.term() : TermStore.NONE;
            }
        }

        @Override
        public int on(Machine machine, int term, int none) {
            int row = machine.store.symbolId(term) - firstId;
            if (row >= 0 && row < places.length && !machine.store.isOpen(term)) {
                if (places[row] >= 0) {
                    return machine.store.argument(term, places[row]);
                }
                if (constants[row] != TermStore.NONE) {
                    return constants[row];
                }
            }
            return machine.call(operator, term);
        }
    }

    /** A call of a function with one rule that always matches, whose right side can thus answer any question. */
    static final class Unfold extends Call {
        Unfold(Environment program, Operator operator, Code[] arguments) {
            super(program, operator, arguments);
        }

        @Override
        public int evaluate(Machine machine, int frame) {
            int base = enter(machine, frame);
            int result = callee.rules[0].right.evaluate(machine, base);
            machine.leave(base);
            return result;
        }

        @Override
        public boolean contains(Machine machine, int frame, int element) {
            int base = enter(machine, frame);
            machine.markQuestioned(element);
            boolean result = callee.rules[0].right.contains(machine, base, element);
            machine.leave(base);
            return result;
        }

        @Override
        public int applyTo(Machine machine, int frame, int key, Code use) {
            int base = enter(machine, frame);
            machine.markQuestioned(key);
            int result = callee.rules[0].right.applyTo(machine, base, key, use);
            machine.leave(base);
            return result;
        }
    }
}
