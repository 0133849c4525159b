package weft.eval.machine;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import weft.core.Analysis;
import weft.core.Data;
import weft.core.Sort;
import weft.eval.effect.SharedEffects;
import weft.eval.plan.Lambda;
import weft.eval.plan.Operator;
import weft.eval.plan.Plan;
import weft.eval.plan.RewriteSystem;
import weft.eval.plan.StandardHead;
import weft.io.Inputs;
import weft.io.Outputs;
import weft.source.Problem;
import weft.term.Symbol;
import weft.term.TableText;
import weft.term.TermStore;
import weft.term.TermText;
import weft.term.ValueText;
import weft.term.Values;

/**
 * What all the machines of one model share. The parts of the evaluator that are built on the machine, which are linking,
 * open terms and the compiler, are reached through the abstract methods.
 */
public abstract class Environment {
    /** What one machine does where terms may be open. */
    public interface Rewriter {
        /** Rewrites a call whose arguments start at {@code frame}. */
        int rewrite(RuleSet rules, int frame);

        /** An open call of a standard function, or what it is for all instances. */
        int simplify(int call);

        /** The value of an operand that only some instances need, or a hole. A branch is one of an {@code IF}. */
        int perhaps(Code operand, int frame, boolean isBranch);

        /** Whether the body is true of all arguments, which it may get open; {@link TermStore#NONE} if that is undecided. */
        int forAll(List<Sort> domain, ToIntFunction<int[]> body);

        /** The body's value at an unknown of each sort; {@link TermStore#NONE} if it takes long or fails. */
        int atUnknowns(List<Sort> domain, ToIntFunction<int[]> body);
    }

    /** One machine's standard functions. */
    public interface Library {
        /** The normal form of a call on normal forms. */
        int apply(StandardHead head, int... operands);

        /** An equal ground term, in which the bodies of closures that hold others have been rewritten. */
        int reduce(int term);
    }

    public final RewriteSystem system;
    public final Inputs inputs;
    public final Outputs outputs;

    public final SharedEffects effects = new SharedEffects();

    /** The calls and thunks, which a machine's stack names by number. */
    Code[] sites = new Code[64];

    private int siteCount;
    private Consumer<Problem> warnings = warning -> {};

    /** How many {@link Memo}s there are. */
    int memos;

    private final Limits limits;
    protected final Consumer<String> output;
    private final IntObjectHashMap<RuleSet> rules = new IntObjectHashMap<>();
    private final Map<Object, Symbol> symbols = new ConcurrentHashMap<>();
    private final int truth;
    private final int falsity;
    private final int hole;

    protected Environment(RewriteSystem system, Limits limits, Consumer<String> output, Inputs inputs) {
        this.system = system;
        this.limits = limits;
        this.output = output;
        this.inputs = inputs;
        this.outputs = new Outputs(inputs);
        Data.Booleans own = system.data.booleans();
        truth = own == null ? system.values.truth : system.store.term(system.operator(own.truth()));
        falsity = own == null ? system.values.falsity : system.store.term(system.operator(own.falsity()));
        hole = system.store.term(new Symbol(system.store, "_", true));
    }

    /** The code for a plan that runs in a frame of this size. */
    public abstract Code link(Plan plan, int frameSize);

    /** One machine's way to rewrite calls whose arguments may be open. */
    protected abstract Rewriter openRewriter(Machine machine);

    protected abstract Library library(Machine machine);

    /** The code of a lambda whose closure has been linked. */
    public abstract Code bodyOf(Lambda lambda);

    /** Rewrites the call that a machine has entered by compiled rules. {@link TermStore#NONE} if those cannot, or give up. */
    protected abstract int rewriteCompiled(Machine machine, Operator operator, int frame, int depth);

    /** The first call for an operator is made while linking. */
    public final RuleSet rulesOf(Operator operator) {
        return rules.getIfAbsentPut(operator.id(), () -> new RuleSet(operator));
    }

    /** The listener gets what evaluation warns of, from any thread. It is set before that begins. */
    public final void onWarning(Consumer<Problem> listener) {
        warnings = listener;
    }

    public final void warn(Problem warning) {
        warnings.accept(warning);
    }

    /** The one symbol that is made on demand for a key. For any thread. */
    public final Symbol symbol(Object key, Supplier<Symbol> maker) {
        Symbol known = symbols.get(key);
        return known != null ? known : symbols.computeIfAbsent(key, absent -> maker.get());
    }

    /** Gives code the number by which a machine's stack names it. */
    final int addSite(Code code) {
        if (siteCount == sites.length) {
            sites = Arrays.copyOf(sites, siteCount * 2);
        }
        sites[siteCount] = code;
        return siteCount++;
    }

    public final TermStore store() {
        return system.store;
    }

    public final Values values() {
        return system.values;
    }

    public final Analysis analysis() {
        return system.analysis;
    }

    public final int variableOf(int register) {
        return system.variableOf(register);
    }

    public final Limits limits() {
        return limits;
    }

    /** Whether nothing that runs this program may use a cache or a shortcut. */
    public final boolean isPlain() {
        return limits.isPlain();
    }

    /** Stands for a part of an open term that was not worked out. It is not even known to equal itself. */
    public final int hole() {
        return hole;
    }

    public final int truth() {
        return truth;
    }

    public final int falsity() {
        return falsity;
    }

    public final int bool(boolean value) {
        return value ? truth : falsity;
    }

    /** Whether every instance of the term has this head, because no rule can change it. */
    public final boolean isRigid(int term) {
        return !system.store.isOpen(term)
                || system.standard.isCons(term)
                || (system.store.symbol(term) instanceof Operator operator && !operator.hasRules);
    }

    public final Data.Notation notation() {
        return system.data.notation();
    }

    /** A value in the model's own notation. */
    public final String show(int value) {
        return switch (notation()) {
            case TERMS, STANDARD -> TermText.of(system.store, value);
            case SETS -> ValueText.of(system.values, value);
            case TABLES -> TableText.of(system.values, value);
        };
    }

    public final void print(int... values) {
        output.accept(IntStream.of(values).mapToObj(this::show).collect(Collectors.joining("  ")));
    }

    /** The function from the names of the variables to their values. */
    public final int stateAsRecord(int[] state) {
        Map<Integer, Integer> fields = new HashMap<>();
        for (int i = 0; i < state.length; i++) {
            fields.put(values().string(system.registerName(i)), state[i]);
        }
        return values().function(fields);
    }
}
