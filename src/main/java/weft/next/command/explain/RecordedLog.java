package weft.next.command.explain;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.core.Analysis;
import weft.core.Builtin;
import weft.core.Expr;
import weft.core.Function;
import weft.core.Rule;
import weft.core.command.Command;
import weft.core.command.StateMachine;
import weft.eval.Program;
import weft.eval.machine.Machine;
import weft.eval.machine.PlannedExpr;
import weft.source.Refusal;
import weft.source.Source;
import weft.source.Span;
import weft.source.Violation;
import weft.term.TermStore;
import weft.term.Values;

/**
 * A sequence that a machine reads from a file, and follows with an index that its state decides. That is how a recorded trace is
 * validated (Cirstea, Kuppe, Loillier and Merz, Validating Traces of Distributed Programs Against TLA+ Specifications, 2024).
 */
public final class RecordedLog {
    private static final Set<Builtin> READS =
            EnumSet.of(Builtin.READ_JSON, Builtin.READ_JSON_LINES, Builtin.READ_TABLE);

    /** An entry in the user's words, and its line if it is one of a file. */
    public record Entry(String name, @Nullable Span line) {}

    private final Program program;
    private final Analysis analysis;
    private final Set<Function> readers;
    private final Expr log;
    private final Expr index;
    private final Machine machine;
    private final PlannedExpr position;

    private RecordedLog(Program program, Set<Function> readers, Expr entry) {
        this.program = program;
        this.analysis = program.analysis();
        this.readers = readers;
        this.log = entry.parts().get(0);
        this.index = entry.parts().get(1);
        this.machine = new Machine(program);
        this.position = program.plan(index);
    }

    /** Of several indices, the simplest is taken to be the entry at hand, and the others to look around it. */
    public static Optional<RecordedLog> of(Program program, StateMachine machine, StateMachine.Dynamics dynamics) {
        Set<Function> readers = new HashSet<>();
        for (boolean grows = true; grows; ) {
            grows = false;
            for (Rule rule : machine.data().rules()) {
                grows |= reads(rule.right(), readers) && readers.add(rule.left().function());
            }
        }
        if (readers.isEmpty()) {
            return Optional.empty();
        }
        Analysis analysis = program.analysis();
        return unfolded(constrained(dynamics).operandsWithin(), readers, analysis).stream()
                .filter(expr -> expr.is(Builtin.APPLY)
                        && isFixed(analysis.of(expr.parts().get(0)))
                        && isDecidedByState(analysis.of(expr.parts().get(1)))
                        && reads(expr.parts().get(0), readers))
                .min(Comparator.comparingInt(
                        entry -> Analysis.subexpressions(entry.parts().get(1)).size()))
                .map(entry -> new RecordedLog(program, readers, entry));
    }

    private static boolean isFixed(Analysis.Facts facts) {
        return facts.free().isEmpty()
                && facts.registers().isEmpty()
                && !facts.hasEffect(effect -> effect == Builtin.LEVEL || effect.changesOutside());
    }

    private static boolean isDecidedByState(Analysis.Facts facts) {
        return facts.free().isEmpty() && !isFixed(facts) && !facts.hasEffect(effect -> effect != Builtin.LEVEL);
    }

    /** A step, and then the constraints on it. */
    static Command constrained(StateMachine.Dynamics dynamics) {
        Stream<Command> guards = dynamics.stepConstraints().stream().map(claim -> new Command.Guard(claim.formula()));
        return new Command.Sequence(
                Stream.concat(Stream.of(dynamics.next()), guards).toList());
    }

    boolean isReadIn(Expr expr) {
        return reads(expr, readers);
    }

    private static boolean reads(Expr expr, Set<Function> readers) {
        return Analysis.subexpressions(expr).stream()
                .anyMatch(part -> part instanceof Expr.Apply call
                        ? readers.contains(call.function())
                        : part instanceof Expr.Op op && READS.contains(op.builtin()));
    }

    /** All that is within some expressions, also through the calls that lead to a file. Each call in the text is unfolded once. */
    private static List<Expr> unfolded(Stream<Expr> roots, Set<Function> readers, Analysis analysis) {
        List<Expr> found = new ArrayList<>();
        roots.forEach(root -> found.addAll(Analysis.subexpressions(root)));
        Set<Map.Entry<Function, Span>> seen = new HashSet<>();
        for (int i = 0; i < found.size(); i++) {
            if (found.get(i) instanceof Expr.Apply call
                    && reads(call, readers)
                    && seen.add(Map.entry(call.function(), call.span()))) {
                Stream.ofNullable(analysis.unfold(call)).forEach(body -> found.addAll(Analysis.subexpressions(body)));
            }
        }
        return found;
    }

    /** Whether a condition is about the entry alone, as one that picks the action for an event is. */
    boolean speaksOnlyOfEntry(Expr condition) {
        BitSet others = (BitSet) analysis.of(condition).registers().clone();
        others.andNot(analysis.of(index).registers());
        return others.isEmpty() && analysis.of(condition).free().isEmpty();
    }

    /** The index of the entry that the steps from a state are to match, if it has one. */
    public OptionalInt positionIn(int[] state, long level) {
        machine.atLevel(level);
        System.arraycopy(state, 0, machine.registers(), 0, state.length);
        System.arraycopy(state, 0, machine.registers(), state.length, state.length);
        int value = valueOf(position);
        Values values = program.values();
        if (value == TermStore.NONE || values.kind(value) != Values.Kind.INTEGER) {
            return OptionalInt.empty();
        }
        // An index of the next state has, in this state, the entry that is matched already.
        BigInteger number = values.number(value).add(analysis.looksAhead(index) ? BigInteger.ONE : BigInteger.ZERO);
        return number.bitLength() < Integer.SIZE ? OptionalInt.of(number.intValue()) : OptionalInt.empty();
    }

    /** The model may never evaluate what is asked here, so an error in it is not the model's. */
    private int valueOf(PlannedExpr expr) {
        try {
            return expr.evaluate(machine);
        } catch (Refusal | Violation e) {
            return TermStore.NONE;
        }
    }

    private int[] elementsOf(Expr sequence) {
        int value = valueOf(program.plan(sequence));
        return value != TermStore.NONE && program.values().isTuple(value)
                ? program.store().arguments(value)
                : new int[0];
    }

    /** False if the log has ended before that. */
    public boolean has(int position) {
        return position >= 1 && position <= elementsOf(log).length;
    }

    public Optional<Entry> entryAt(int position) {
        if (!has(position)) {
            return Optional.empty();
        }
        int[] entries = elementsOf(log);
        int entry = entries[position - 1];
        long repeats = Arrays.stream(entries, 0, position - 1)
                .filter(each -> each == entry)
                .count();
        Optional<Span> line = unfolded(Stream.of(log), readers, analysis).stream()
                .filter(expr -> expr.is(Builtin.READ_JSON_LINES) && isFixed(analysis.of(expr)))
                .flatMap(read -> lineOf(read, entry, repeats).stream())
                .findFirst();
        return Optional.of(
                line.isPresent()
                        ? new Entry(
                                "line " + line.get().line() + " of "
                                        + line.get().source().name(),
                                line.get())
                        : new Entry("entry " + position + " of the log, " + machine.brief(entry), null));
    }

    /** A model may filter and sort the lines. Equal ones are taken to keep their order. */
    private Optional<Span> lineOf(Expr read, int entry, long repeats) {
        int[] all = elementsOf(read);
        OptionalInt found = IntStream.range(0, all.length)
                .filter(i -> all[i] == entry)
                .skip(repeats)
                .findFirst();
        if (found.isEmpty()) {
            return Optional.empty();
        }
        String file = program.values().text(valueOf(program.plan(read.parts().get(0))));
        List<String> lines = new String(program.inputs.data(file).orElseThrow(), StandardCharsets.UTF_8)
                .lines()
                .toList();
        List<Integer> filled = IntStream.range(0, lines.size())
                .filter(i -> !lines.get(i).isBlank())
                .boxed()
                .toList();
        // Where some lines are only comments, counting does not find the right one.
        return Optional.of(found.getAsInt())
                .filter(i -> filled.size() == all.length)
                .map(filled::get)
                .map(i -> Source.excerpt(file, i + 1, lines.get(i)));
    }
}
