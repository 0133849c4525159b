package weft.eval;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import weft.core.Data;
import weft.core.Expr;
import weft.core.Function;
import weft.core.Sort;
import weft.core.Variable;
import weft.eval.compile.RuleCompiler;
import weft.eval.enumerate.SortDomains;
import weft.eval.machine.Code;
import weft.eval.machine.Environment;
import weft.eval.machine.Limits;
import weft.eval.machine.LinkedRule;
import weft.eval.machine.Machine;
import weft.eval.machine.PlannedExpr;
import weft.eval.narrow.Enumeration;
import weft.eval.narrow.Narrower;
import weft.eval.narrow.OpenCalls;
import weft.eval.narrow.RuleAnalysis;
import weft.eval.plan.Equation;
import weft.eval.plan.Lambda;
import weft.eval.plan.Operator;
import weft.eval.plan.Plan;
import weft.eval.plan.RewriteSystem;
import weft.eval.standard.StandardLibrary;
import weft.eval.standard.StandardText;
import weft.io.Inputs;
import weft.term.SymbolKeys;
import weft.term.TermCopier;
import weft.term.TermStore;

/**
 * The data of a model, ready for evaluation. One thread plans all expressions first; after that the program is shared, and
 * each thread runs it on a {@link Machine} of its own.
 */
public final class Program extends Environment {
    private final RuleAnalysis rules = new RuleAnalysis(this);
    private final Linker linker = new Linker(this, rules);
    private final Map<Operator, Optional<RuleCompiler.Rules>> compiled = new ConcurrentHashMap<>();

    public Program(Data data, Limits limits) {
        this(data, limits, text -> {}, new Inputs(Map.of()));
    }

    /** The output gets what the model prints, from any thread, and the inputs have the files that it reads. */
    public Program(Data data, Limits limits, Consumer<String> output, Inputs inputs) {
        this(new RewriteSystem(data, limits.isPlain()), limits, output, inputs);
    }

    /** The program of data that add functions to these, with the same terms. No other thread may be running this one. */
    public Program extended(Data more) {
        return more.equals(system.data) ? this : new Program(system.extended(more), limits(), text -> {}, inputs);
    }

    /**
     * The same program without the terms that have been made so far, but for those that the model has stored. If one of those is
     * lazy, and so belongs to this program's code, it is this program.
     */
    public Program renewed(Data data) {
        if (effects.storedValues().anyMatch(store()::holdsLazy)) {
            return this;
        }
        Program fresh = new Program(data, limits(), output, inputs);
        fresh.effects.adopt(effects, new TermCopier(symbolKeys(), fresh.symbolKeys()));
        return fresh;
    }

    private SymbolKeys symbolKeys() {
        return new SymbolKeys(store(), values()::headOf);
    }

    private Program(RewriteSystem system, Limits limits, Consumer<String> output, Inputs inputs) {
        super(system, limits, output, inputs);
        store().writeWith(new StandardText(this));
        for (Function function : system.data.functions()) {
            Operator operator = system.operator(function);
            rulesOf(operator)
                    .define(this, operator.equations().stream().map(this::link).toList());
        }
        rules.connectives().analyse(new Machine(this));
    }

    private LinkedRule link(Equation equation) {
        Plan condition = equation.condition();
        return new LinkedRule(
                equation,
                condition == null ? null : link(condition, equation.frameSize()),
                link(equation.right(), equation.frameSize()));
    }

    @Override
    public Code link(Plan plan, int frameSize) {
        return linker.link(plan, frameSize);
    }

    /** Plans an expression without variables. */
    public PlannedExpr plan(Expr expr) {
        return new PlannedExpr(this, expr, Map.of(), 0);
    }

    /** Plans an expression whose variables will be in an array of the given length. */
    public PlannedExpr plan(Expr expr, ToIntFunction<Variable> places, int length) {
        Map<Variable, Integer> locals = new LinkedHashMap<>();
        analysis().of(expr).free().forEach(variable -> locals.put(variable, places.applyAsInt(variable)));
        return new PlannedExpr(this, expr, locals, length);
    }

    /** For the thread of that machine. */
    public Narrower newNarrower(Machine machine) {
        return new Narrower(machine, rules);
    }

    /** Plans loops for a sum, as {@link Enumeration#plan} does. */
    public @Nullable Enumeration enumeration(
            Expr.Abstraction sum, List<Variable> wanted, ToIntFunction<Variable> places, int length) {
        return Enumeration.plan(this, rules, sum, wanted, places, length);
    }

    SortDomains domains() {
        return rules.domains();
    }

    /** Whether two values of the sort are known to match only when they are the same term. */
    public boolean matchesByIdentity(Sort sort) {
        return rules.connectives().matchesByIdentity(sort);
    }

    /** Whether a term's head is a constructor that no equation is about, so that it equals only terms with that head. */
    public boolean isFreelyBuilt(int term) {
        return store().symbol(term) instanceof Operator head && head.isPlain();
    }

    @Override
    protected Rewriter openRewriter(Machine machine) {
        return new OpenCalls(machine, rules);
    }

    @Override
    protected Library library(Machine machine) {
        return new StandardLibrary(machine);
    }

    @Override
    public Code bodyOf(Lambda lambda) {
        return linker.bodyOf(lambda);
    }

    @Override
    protected int rewriteCompiled(Machine machine, Operator operator, int frame, int depth) {
        Optional<RuleCompiler.Rules> fast = compiled.computeIfAbsent(operator, key -> RuleCompiler.compile(this, key));
        rulesOf(operator).isInterpreted = fast.isEmpty();
        return fast.map(own -> own.newCall(machine).rewrite(operator, frame, depth))
                .orElse(TermStore.NONE);
    }
}
