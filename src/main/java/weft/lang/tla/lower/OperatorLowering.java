package weft.lang.tla.lower;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import weft.core.Analysis;
import weft.core.Binder;
import weft.core.Builtin;
import weft.core.Expr;
import weft.core.Expr.Op;
import weft.core.Variable;
import weft.lang.tla.library.BundledModules;
import weft.lang.tla.library.StandardModules;
import weft.lang.tla.syntax.Ast;
import weft.source.Problem;
import weft.source.Span;

/** Lowers one use of an operator of the language or of a standard module. */
record OperatorLowering(Lowering lowering, Scope scope, BankPair banks, Span span) {
    Expr lower(String primitive, Ast.Reference use) {
        String name = Ast.STANDARD_NAMES.getOrDefault(primitive, primitive);
        List<Ast> operands = use.arguments();
        return switch (name) {
            case "Real", "/", "Infinity" -> Lowering.unsupported(name, span);
            // These take an operator, which cannot be lowered on its own.
            case "SelectSeq", "BagOfAll" -> ofLibrary(name, use);
            case "SortSeq" ->
                lowering.bundled.bindTwo(
                        Binder.SORT, List.of(operand(operands.get(0))), operands.get(1), scope, banks, span);
            case "Fold" ->
                lowering.bundled.bindTwo(
                        Binder.FOLD,
                        List.of(operand(operands.get(2)), operand(operands.get(1))),
                        operands.get(0),
                        scope,
                        banks,
                        span);
            case "Current", "Write", "TryWrite", "WriteBinary", "Run" ->
                lowering.bundled.outside(name, lowering.exprs(operands, scope, banks), span);
            case "TLCGet", "TLCSet", "TLCEval" -> effects().standard(name, operands);
            case "Cached", "RunSoFar", "ValueOfName", "Caution" -> effects().internal(name, operands);
            case Ast.APPLY -> application(operands.get(0), operands.get(1));
            case "'" -> primed(operands.get(0));
            // It stays a temporal formula, which a specification may hold as long as no property needs it.
            case "-+->" -> often(Lowering.unsupported(name, span));
            case "UNCHANGED" -> compared(Builtin.SAME, operands.get(0), banks);
            case Ast.BOX -> subscripted(Builtin.OR_STUTTER, Builtin.SAME, operands, banks);
            case Ast.ANGLE -> angle(operands, banks);
            case "ENABLED" -> enabled(inner -> lowering.expr(operands.get(0), scope, inner));
            case Ast.WEAK, Ast.STRONG -> fairness(operands, name.equals(Ast.STRONG));
            case "\\cdot" -> composed(operands.get(0), operands.get(1));
            default ->
                name.contains("!")
                        ? Lowering.unsupported(name + ", whose definition stands for Java code", span)
                        : ofValues(name, use);
        };
    }

    private EffectLowering effects() {
        return new EffectLowering(lowering, scope, banks, span);
    }

    private Expr operand(Ast node) {
        return lowering.expr(node, scope, banks);
    }

    private Expr ofLibrary(String name, Ast.Reference use) {
        return lowering.call(
                Objects.requireNonNull(lowering.elaboration.bundled(BundledModules.LIBRARY, name, span), name),
                use,
                scope,
                banks);
    }

    private Expr application(Ast function, Ast key) {
        if ((function instanceof Ast.Select || function.isBare())
                && lowering.find((Ast.Reference) function, scope) instanceof Binding.Definition definition
                && definition.isFunction()) {
            return lowering.definitions.applyFunction(definition, key, scope, banks, span);
        }
        Expr statistic = effects().statistic(function, key);
        return statistic != null ? statistic : op(Builtin.APPLY, operand(function), operand(key));
    }

    private Expr op(Builtin builtin, Expr... operands) {
        return Op.of(builtin, span, operands);
    }

    private Expr bind(Binder binder, String name, Expr set, Expr body) {
        return Expr.Bind.of(binder, lowering.definitions.variable(name, span), span, set, body);
    }

    /** An operator that reads all its operands in its own states. */
    private Expr ofValues(String name, Ast.Reference use) {
        List<Expr> parts = List.copyOf(lowering.exprs(use.arguments(), scope, banks));
        Builtin builtin = StandardModules.builtin(name);
        if (builtin != null) {
            return new Op(builtin, parts, span);
        }
        Expr yes = new Expr.Bool(true, span);
        Expr no = new Expr.Bool(false, span);
        Expr a = parts.isEmpty() ? yes : parts.get(0);
        Expr b = parts.size() < 2 ? yes : parts.get(1);
        return switch (name) {
            case "TRUE" -> yes;
            case "FALSE" -> no;
            case "BOOLEAN" -> op(Builtin.SET, no, yes);
            case "#" -> op(Builtin.NOT, op(Builtin.EQUAL, a, b));
            case "\\notin" -> op(Builtin.NOT, op(Builtin.MEMBER, a, b));
            case "\\subseteq" -> included(a, b);
            case ">" -> op(Builtin.LESS, b, a);
            case ">=" -> op(Builtin.AT_MOST, b, a);
            case "-." -> op(Builtin.MINUS, new Expr.Numeral(BigInteger.ZERO, span), a);
            case "=>" -> op(Builtin.IF, a, op(Builtin.AND, b), yes);
            case "<=>" -> op(Builtin.IF, a, op(Builtin.AND, b), op(Builtin.NOT, b));
            case "~>" -> op(Builtin.ALWAYS, op(Builtin.OR, op(Builtin.NOT, a), op(Builtin.EVENTUALLY, b)));
            case Ast.CASE -> cases(parts);
            case "UNION" -> union(a);
            case ":>" -> bind(Binder.FUNCTION, "key", op(Builtin.SET, a), b);
            default -> ofLibrary(name, use);
        };
    }

    private Expr cases(List<Expr> parts) {
        Expr none = Lowering.failure("no condition of this CASE is true", span);
        Expr rest = parts.size() % 2 == 1 ? parts.get(parts.size() - 1) : none;
        for (int i = parts.size() / 2 - 1; i >= 0; i--) {
            rest = op(Builtin.IF, parts.get(2 * i), parts.get(2 * i + 1), rest);
        }
        return rest;
    }

    /** One power set lies in another if its base does. */
    private Expr included(Expr subset, Expr set) {
        return subset.is(Builtin.SUBSETS) && set.is(Builtin.SUBSETS)
                ? included(subset.parts().get(0), set.parts().get(0))
                : op(Builtin.INCLUDED, subset, set);
    }

    /** Where the sets are written out, membership can be tested without listing them. */
    private Expr union(Expr sets) {
        if (sets.is(Builtin.SET) && sets.parts().size() > 1) {
            return sets.parts().stream()
                    .reduce((left, right) -> op(Builtin.UNION, left, right))
                    .orElseThrow();
        }
        if (sets instanceof Expr.Bind map && map.binder() == Binder.MAP) {
            return new Expr.Bind(Binder.FLAT_MAP, map.variable(), map.parts(), span);
        }
        Variable member = lowering.definitions.variable("member", span);
        return Expr.Bind.of(Binder.FLAT_MAP, member, span, sets, new Expr.Use(member, span));
    }

    private Expr enabled(Function<BankPair, Expr> action) {
        BankPair inner = lowering.table.enabled(banks, scope.instantiation);
        return new Expr.Enabled(inner.next(), action.apply(inner), span);
    }

    private Expr composed(Ast first, Ast second) {
        int middle = lowering.table.imagined(banks, scope.instantiation, true);
        Expr before = lowering.expr(first, scope, banks.between(banks.now(), middle));
        Expr after = lowering.expr(second, scope, banks.between(middle, banks.next()));
        List<Expr> parts = new ArrayList<>(List.of(before));
        Analysis analysis = lowering.definitions.analysis;
        BitSet open = (BitSet) analysis.of(after).registers().clone();
        open.andNot(analysis.of(before).registers());
        open.stream()
                .filter(register -> analysis.bank(register) == middle)
                .forEach(register -> parts.add(kept(register)));
        parts.add(after);
        return new Expr.Enabled(middle, new Op(Builtin.AND, parts, span), span);
    }

    /** As in TLC, a variable that the first of two composed actions does not speak of has its old value between them. */
    private Expr kept(int register) {
        int old = lowering.table.inBank(banks.now(), register);
        String name = lowering.table.registers.get(register).variable().replace("'", "");
        lowering.problems.add(Problem.warning(
                span,
                "the first of these actions gives " + name + " no value, so it keeps its old one until the second"));
        return op(Builtin.SAME, new Expr.Read(register, span), new Expr.Read(old, span));
    }

    private Expr primed(Ast operand) {
        Expr primed = lowering.expr(operand, scope, banks.primed());
        if (lowering.definitions.analysis.of(primed).isConstant()
                && operand instanceof Ast.Call call
                && call.isBare()
                && !(scope.find(call.name()) instanceof Binding.Deferred)
                && scope.instantiation.isRoot()) {
            lowering.problems.add(Problem.warning(span, call.name() + " is a constant, so priming it changes nothing")
                    .note("an equation with it is a test, and not an assignment"));
        }
        return primed instanceof Expr.Read read ? new Expr.Read(read.register(), span) : primed;
    }

    private Expr angle(List<Ast> operands, BankPair banks) {
        return subscripted(Builtin.AND, Builtin.CHANGED, operands, banks);
    }

    private Expr subscripted(Builtin junction, Builtin comparison, List<Ast> operands, BankPair banks) {
        Expr action = lowering.expr(operands.get(0), scope, banks);
        return Op.of(junction, span, action, compared(comparison, operands.get(1), banks));
    }

    private Expr fairness(List<Ast> operands, boolean isStrong) {
        Expr disabled = op(Builtin.NOT, enabled(inner -> angle(operands, inner)));
        Expr excuse = isStrong ? op(Builtin.EVENTUALLY, op(Builtin.ALWAYS, disabled)) : often(disabled);
        return op(Builtin.OR, excuse, often(angle(operands, banks)));
    }

    private Expr often(Expr formula) {
        return op(Builtin.ALWAYS, op(Builtin.EVENTUALLY, formula));
    }

    /** Compares a state function before and after, component by component, so that each variable can be assigned. */
    private Expr compared(Builtin comparison, Ast function, BankPair banks) {
        List<Expr> parts = new ArrayList<>();
        addComparisons(comparison, function, scope, banks, parts);
        return new Op(comparison == Builtin.SAME ? Builtin.AND : Builtin.OR, parts, span);
    }

    private void addComparisons(Builtin comparison, Ast node, Scope where, BankPair banks, List<Expr> parts) {
        if (node.is(Ast.TUPLE)) {
            node.arguments().forEach(part -> addComparisons(comparison, part, where, banks, parts));
            return;
        }
        Binding binding = node.isBare() ? lowering.find((Ast.Reference) node, where) : null;
        if (binding instanceof Binding.Deferred deferred && isVariables(deferred.node)) {
            addComparisons(comparison, deferred.node, deferred.scope, banks, parts);
        } else if (binding instanceof Binding.Definition definition
                && !definition.isRecursive
                && isVariables(definition.text.body())
                && !Lowering.standsForOwnVariable(definition, banks.primed())) {
            addComparisons(comparison, definition.text.body(), definition.scope, banks, parts);
        } else {
            Expr after = lowering.expr(node, where, banks.primed());
            parts.add(Op.of(comparison, node.span(), after, lowering.expr(node, where, banks)));
        }
    }

    private static boolean isVariables(Ast node) {
        return node.is(Ast.TUPLE) || node instanceof Ast.Select || node.isBare();
    }
}
