package weft.lang.tla.lower;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import weft.core.Analysis;
import weft.core.Binder;
import weft.core.Expr;
import weft.core.Variable;
import weft.lang.tla.library.BundledModules;
import weft.lang.tla.library.StandardModules;
import weft.lang.tla.syntax.Ast;
import weft.lang.tla.syntax.Ast.Name;
import weft.source.Span;

/**
 * Lowers the calls of the bundled modules' operators. Each is written out at its call, with any LAMBDA that it is given: so it
 * costs no call, and its errors point at what the user wrote.
 */
final class BundledCalls {
    private final Lowering lowering;
    private final Set<Binding> lambdas = new HashSet<>();

    BundledCalls(Lowering lowering) {
        this.lowering = lowering;
    }

    boolean covers(Binding.Definition definition) {
        return lambdas.contains(definition)
                || (!definition.isRecursive && BundledModules.isBody(lowering.elaboration.homeOf(definition.text)));
    }

    Expr writeOut(Binding.Definition definition, Ast.Reference call, Scope caller, BankPair banks) {
        List<Name> parameters = definition.text.parameters();
        List<Binding.Deferred> values = new ArrayList<>();
        Scope scope = definition.scope.inner();
        for (int i = 0; i < parameters.size(); i++) {
            Ast argument = call.arguments().get(i);
            if (parameters.get(i).arity() > 0) {
                scope.put(parameters.get(i).text(), operator(argument, caller));
            } else {
                values.add(value(argument, caller, banks));
                scope.put(parameters.get(i).text(), values.get(values.size() - 1));
            }
        }
        Ast body = lambdas.contains(definition)
                ? definition.text.body()
                : BundledModules.movedTo(call.span(), definition.text.body());
        return Lowering.around(values, lowering.expr(body, scope, banks));
    }

    private Binding operator(Ast argument, Scope scope) {
        Binding operator = lowering.operator(argument, scope);
        if (argument instanceof Ast.Lambda) {
            lambdas.add(operator);
        }
        return operator;
    }

    /** An argument is evaluated at most once, even if it is only the name of a definition. */
    private Binding.Deferred value(Ast argument, Scope scope, BankPair banks) {
        Binding.Deferred value = new Binding.Deferred(argument, scope, banks);
        Expr expr = lowering.expr(argument, scope, banks);
        Analysis.Facts facts = lowering.definitions.analysis.of(expr);
        if (!(expr instanceof Expr.Use || expr instanceof Expr.Read || facts.isConstant() || facts.isTemporal())) {
            Variable variable = lowering.definitions.variable("value", argument.span());
            value.values.put(variable, expr);
            expr = new Expr.Use(variable, argument.span());
        }
        value.uses.put(banks, expr);
        return value;
    }

    /** A binder whose body is the given operator, applied to its two variables. */
    Expr bindTwo(Binder binder, List<Expr> sources, Ast operator, Scope scope, BankPair banks, Span span) {
        Variable first = lowering.definitions.variable("element", span);
        Scope inner = scope.inner();
        inner.put("$first", new Binding.Value(new Expr.Use(first, span)));
        inner.put("$second", new Binding.Value(new Expr.Use(Expr.Bind.second(first), span)));
        Ast.Call call = Ast.call("", span, Ast.call("$first", span), Ast.call("$second", span));
        List<Expr> parts = new ArrayList<>(sources);
        parts.add(lowering.call(operator(operator, scope), call, inner, banks));
        return new Expr.Bind(binder, first, parts, span);
    }

    /** An operator that reaches outside the model. Its first operand says what it touches. */
    Expr outside(String name, List<Expr> operands, Span span) {
        if (lowering.elaboration.files.allowsIo()) {
            return new Expr.Op(Objects.requireNonNull(StandardModules.builtin(name)), operands, span);
        } else if (name.equals("Current")) {
            // Nothing can change the file, so reading it is constant.
            return operands.get(0);
        }
        String deed = name.equals("Run") ? " would run the command {}" : " would write the file {}";
        String operator = span.text().replaceFirst("(?s)^(\\w+(\\([^!\"]*\\))?!)*(\\w+).*", "$3");
        return Lowering.failure(operator + deed + "; pass --allow-io to let it", span, operands.get(0));
    }
}
