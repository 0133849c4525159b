package weft.eval.plan;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.factory.primitive.IntLists;
import org.jspecify.annotations.Nullable;
import weft.core.Analysis;
import weft.core.Data;
import weft.core.Expr;
import weft.core.Function;
import weft.core.Register;
import weft.core.Rule;
import weft.eval.strategy.Costs;
import weft.eval.strategy.JustInTime;
import weft.eval.strategy.LeftSides;
import weft.eval.strategy.RuleOrder;
import weft.eval.strategy.Strictness;
import weft.source.Refusal;
import weft.term.TermStore;
import weft.term.Values;

/** The functions of a model with their rules planned, and what planning knows of the rest of its data. For one thread to plan. */
public final class RewriteSystem {
    public final Data data;
    public final TermStore store;
    public final Values values;
    public final Analysis analysis;
    public final StandardSymbols standard;

    /** The number of state variables. */
    public final int width;

    final Extents extents;
    final Strictness strictness;

    /** Null for a model without the standard functions, and where no shortcut may be taken. */
    final @Nullable Costs costs;

    final Lambdas lambdas;
    final boolean isPlain;

    /** The one plan of each constant expression, however often it is met. */
    final IdentityHashMap<Expr, Plan> constants = new IdentityHashMap<>();

    boolean capturesCompounds;

    private final Map<Function, Operator> operators = new HashMap<>();

    /** A plain one plans no caches. */
    public RewriteSystem(Data data, boolean isPlain) {
        this(data, isPlain, null);
    }

    /** For data that add functions to these. It has the same terms, and so cannot give the old functions more rules. */
    public RewriteSystem extended(Data more) {
        Set<Rule> known = new HashSet<>(data.rules());
        for (Rule rule : more.rules()) {
            if (!known.contains(rule) && operators.containsKey(rule.left().function())) {
                throw new Refusal(
                        rule.span(),
                        "equations for " + rule.left().function().name()
                                + " must stand in the model, which declares it");
            }
        }
        return new RewriteSystem(more, isPlain, this);
    }

    private RewriteSystem(Data data, boolean isPlain, @Nullable RewriteSystem base) {
        this.data = data;
        this.isPlain = isPlain;
        store = base == null ? new TermStore() : base.store;
        values = base == null ? new Values(store, data.names()) : base.values;
        lambdas = new Lambdas(this, base == null ? null : base.lambdas);
        capturesCompounds = base != null && base.capturesCompounds;
        width = registersOf(Register.CURRENT).size();
        analysis = Analysis.of(data);
        extents = new Extents(analysis);
        Map<Function, List<Rule>> rules = RuleOrder.byFunction(LeftSides.normalised(data.rules()));
        boolean isStandard = data.notation() == Data.Notation.STANDARD;
        if (isStandard) {
            rules.replaceAll((function, own) -> JustInTime.ordered(own));
        }
        strictness = new Strictness(rules);
        costs = isPlain || !isStandard ? null : new Costs(rules, analysis);
        operators.putAll(base == null ? Map.of() : base.operators);
        Set<Function> added = new LinkedHashSet<>(data.functions());
        added.removeAll(operators.keySet());
        for (Function function : added) {
            boolean[] lazy = strictness.lazyArguments(function);
            operators.put(function, new Operator(store, function, rules.containsKey(function), lazy));
        }
        standard = base == null ? new StandardSymbols(store) : base.standard;
        for (Function function : added) {
            operator(function).companions = companions(function);
        }
        rules.forEach((function, own) -> {
            if (added.contains(function)) {
                operator(function).equations = own.stream()
                        .map(rule -> new RulePlanner(this, rule).plan())
                        .toList();
            }
        });
    }

    private Operator.Companions companions(Function function) {
        Data.Order order = data.orders().getOrDefault(function.range(), new Data.Order(null, null));
        return new Operator.Companions(
                operators.get(data.uncurried().get(function)),
                operators.get(data.equalities().get(function.range())),
                operators.get(order.less()),
                operators.get(order.atMost()));
    }

    /** Whether it may take the shortcuts for sorted data. */
    public boolean takesShortcuts() {
        return costs != null;
    }

    public Operator operator(Function function) {
        return Objects.requireNonNull(operators.get(function));
    }

    /** Whether a closure that has been planned so far may hold another. */
    public boolean mayNestClosures() {
        return capturesCompounds;
    }

    IntList registersOf(int bank) {
        return IntLists.immutable.withAll(IntStream.range(0, data.registers().size())
                .filter(register -> data.registers().get(register).bank() == bank));
    }

    /** The number of the state variable that a register of any bank is for, or -1. */
    public int variableOf(int register) {
        if (register < 2 * width) {
            return register % width;
        }
        return IntStream.range(0, width)
                .filter(own -> registerName(own).equals(registerName(register)))
                .findFirst()
                .orElse(-1);
    }

    public String registerName(int register) {
        return data.registers().get(register).variable();
    }

    public int value(Expr.Literal literal) {
        if (literal instanceof Expr.Numeral numeral) {
            return values.integer(numeral.value());
        }
        if (literal instanceof Expr.Text text) {
            return values.string(text.value());
        }
        if (literal instanceof Expr.ModelValue name) {
            return values.modelValue(name.name());
        }
        return literal instanceof Expr.Bool bool ? values.bool(bool.value()) : ((Expr.Known) literal).handle();
    }
}
