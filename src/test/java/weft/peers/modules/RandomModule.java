package weft.peers.modules;

import java.util.ArrayList;
import java.util.List;
import weft.peers.modules.RandomExpression.Fault;
import weft.peers.modules.RandomExpression.Known;

/** The lines of a random module, with inner modules, instances, recursion and proofs. Each line is a unit or a step. */
final class RandomModule {
    private static final int DEPTH = 2;

    /** An inner module: what it declares, and what it defines. */
    private record Inner(String name, List<Known> parameters, List<Known> definitions) {}

    final List<String> lines = new ArrayList<>();
    private final RandomExpression make;
    private final List<Known> scope;
    private final List<Inner> inners = new ArrayList<>();

    RandomModule(long seed) {
        make = new RandomExpression(seed);
        scope = make.scope;
        scope.add(new Known("Nat", 0, 0, false));
        lines.add("EXTENDS Integers, Sequences, TLC");
        Fault fault = make.fault();
        for (int i = fault == Fault.INSTANCE ? 1 + make.random.nextInt(2) : make.random.nextInt(3); i > 0; i--) {
            inner();
        }
        lines.add("VARIABLE v");
        scope.add(new Known("v", 1, 0, false));
        declarations(false);
        units(3, false);
        if (fault == Fault.INSTANCE) {
            instance(true);
            units(1, false);
        } else if (fault == Fault.PROOF) {
            theorem();
        }
    }

    private List<Known> declarations(boolean mayVary) {
        int size = scope.size();
        for (int i = 1 + make.random.nextInt(3); i > 0; i--) {
            boolean isVariable = mayVary && make.oneIn(4);
            String pattern = make.fresh(isVariable ? "v" : "c") + (!isVariable && make.oneIn(3) ? "(#)" : "");
            lines.add((isVariable ? "VARIABLE " : "CONSTANT ") + pattern.replace('#', '_'));
            scope.add(new Known(pattern, isVariable ? 1 : 0, 2, false));
        }
        return List.copyOf(scope.subList(size, scope.size()));
    }

    private void inner() {
        String name = make.errs(Fault.NAME) ? make.any(List.of("Integers", "Inner0")) : "Inner" + inners.size();
        int size = scope.size();
        lines.add("---- MODULE " + name + " ----");
        List<Known> parameters = new ArrayList<>();
        if (!inners.isEmpty() && make.oneIn(4)) {
            Inner base = make.any(inners);
            lines.add("EXTENDS " + base.name);
            parameters.addAll(base.parameters);
            scope.addAll(base.parameters);
            scope.addAll(base.definitions);
        }
        parameters.addAll(declarations(true));
        // Without anything modal, a module is constant, and its constants may be replaced by what is not.
        boolean isPlain = make.oneIn(2);
        if (isPlain) {
            String defined = make.fresh("D");
            lines.add(defined + " == " + make.named(() -> make.expression(0, 1)));
            scope.add(new Known(defined, 0, 0, true));
        }
        units(isPlain ? make.random.nextInt(2) : 2, true);
        lines.add("====");
        List<Known> own = scope.subList(size, scope.size());
        inners.add(new Inner(
                name, parameters, own.stream().filter(Known::isDefined).toList()));
        own.clear();
    }

    private void units(int count, boolean isInner) {
        for (int i = 0; i < count; i++) {
            switch (make.random.nextInt(10)) {
                case 0 -> lines.add("ASSUME " + fact(0));
                case 1 -> recursion();
                case 2 -> theorem();
                case 3, 4, 5 -> instance(!isInner);
                default ->
                    lines.add(
                            (make.errs(Fault.INSTANCE) ? "LOCAL " : "") + make.definition(make.fresh("D"), DEPTH + 1));
            }
        }
    }

    private String fact(int level) {
        if (make.oneIn(2)) {
            return make.expression(level, DEPTH);
        }
        String name = make.fresh("T");
        String text = name + " == " + make.named(() -> make.expression(level, DEPTH));
        scope.add(new Known(name, level, 0, true));
        return text;
    }

    private void recursion() {
        int level = make.random.nextInt(3);
        List<String> names = make.oneIn(2) ? List.of(make.fresh("R")) : List.of(make.fresh("R"), make.fresh("R"));
        lines.add("RECURSIVE " + String.join("(_), ", names) + (make.errs(Fault.ARITY) ? "(_, _)" : "(_)"));
        names.forEach(name -> scope.add(new Known(name + "(#)", level, 2, false)));
        for (String name : names) {
            if (make.errs(Fault.NAME)) {
                lines.add(make.any(
                        List.of("ASSUME TRUE", "CONSTANT late", "USE TRUE", "Between == 1", "INSTANCE FiniteSets")));
            }
            String parameter = make.fresh("p");
            Known known = new Known(parameter, make.errs(Fault.LEVEL) ? 0 : level, 0, false);
            lines.add((make.errs(Fault.NAME) ? "Other" : name) + "(" + parameter + ") == "
                    + make.with(List.of(known), () -> make.expression(level, DEPTH)));
        }
    }

    private void instance(boolean mayVary) {
        if (inners.isEmpty()) {
            lines.add(make.definition(make.fresh("D"), DEPTH));
            return;
        }
        Inner inner = make.any(inners);
        String name = make.oneIn(3) ? "" : make.fresh("I");
        List<Known> own =
                name.isEmpty() || make.oneIn(2) ? List.of() : List.of(new Known(make.fresh("p"), 0, 0, false));
        String head = own.isEmpty() ? name : name + "(" + own.get(0).name() + ")";
        String with = make.with(own, () -> substitutions(inner, mayVary));
        lines.add((name.isEmpty() ? "" : head + " == ") + "INSTANCE " + inner.name + with);
        String prefix = name.isEmpty() ? "" : own.isEmpty() ? name + "!" : name + "(#)!";
        for (Known each : inner.definitions) {
            scope.add(new Known(prefix + each.pattern(), each.level(), own.isEmpty() ? each.limit() : 0, true));
        }
        if (!name.isEmpty() && !inner.definitions.isEmpty() && make.errs(Fault.INSTANCE)) {
            String argument = own.isEmpty() ? "" : "(" + make.exactly(1 + make.random.nextInt(3), 1) + ")";
            String member = "!"
                    + make.any(inner.definitions).pattern().replace("#", "1").replace("$", "Len");
            lines.add("Use" + lines.size() + " == " + name + argument + (make.oneIn(6) ? "" : member));
        }
    }

    private String substitutions(Inner inner, boolean mayVary) {
        List<String> all = new ArrayList<>();
        for (Known parameter : inner.parameters) {
            boolean isWrong = make.errs(Fault.INSTANCE);
            int level = isWrong ? 1 + make.random.nextInt(3) : parameter.level();
            boolean isOperator = parameter.pattern().contains("#") != (isWrong && make.oneIn(8));
            String value = isOperator
                    ? isWrong && make.oneIn(2)
                            ? make.any(List.of("'", "LAMBDA q : <>q", "LAMBDA q : {q}", "+"))
                            : make.operator(level, 0, 1)
                    : isWrong ? make.exactly(level, 1) : make.expression(mayVary ? level : 0, 1);
            for (int i = isWrong && make.oneIn(6) ? 2 * make.random.nextInt(2) : 1; i > 0; i--) {
                all.add((isWrong && make.oneIn(12) ? "nothing" : parameter.name()) + " <- " + value);
            }
        }
        // A line that ends with a symbol would take the next line's first word for its operand.
        return all.isEmpty() ? "" : " WITH " + String.join(", ", all) + "\n----";
    }

    private void theorem() {
        String name = make.oneIn(2) ? make.fresh("T") : "";
        int size = scope.size();
        boolean isSequent = make.oneIn(3);
        int level = make.random.nextInt(4);
        String claim = isSequent ? sequent(level) : make.exactly(level, 1);
        lines.add("THEOREM " + (name.isEmpty() ? "" : name + " == ") + claim);
        proof(1, level == 3 || isSequent);
        scope.subList(size, scope.size()).clear();
        if (!name.isEmpty() && (!isSequent || make.errs(Fault.PROOF))) {
            scope.add(new Known(name, 3, 0, true));
        }
    }

    /** Leaves what it declares in scope. */
    private String sequent(int level) {
        String name = make.fresh("n");
        String hypothesis = make.any(
                List.of("NEW X", "NEW X \\in S", "CONSTANT X", "NEW VARIABLE X", "ACTION X", "NEW TEMPORAL X"));
        String declared = hypothesis
                .replace("X", name)
                .replace("\\in S", "\\in " + make.expression(make.errs(Fault.PROOF) ? 3 : 1, 1));
        int own = hypothesis.contains("TEMPORAL")
                ? 3
                : hypothesis.contains("ACTION") ? 2 : hypothesis.contains("VARIABLE") ? 1 : 0;
        scope.add(new Known(name, own, 0, false));
        String nested = make.oneIn(4) ? ", " + make.with(List.of(), () -> sequent(1)) : "";
        return "ASSUME " + declared + nested + ", " + make.expression(2, 1) + " PROVE " + make.exactly(level, 1);
    }

    private void proof(int level, boolean isTemporal) {
        if (level > 2 || make.oneIn(level == 1 ? 5 : 2)) {
            lines.add(make.oneIn(3) ? make.any(List.of("OBVIOUS", "PROOF OMITTED", "")) : "BY " + facts(false));
            return;
        }
        int size = scope.size();
        for (int i = make.random.nextInt(5 - level); i > 0; i--) {
            step(level, isTemporal);
        }
        lines.add("<" + level + "> " + (make.errs(Fault.PROOF) ? "TRUE" : "QED"));
        proof(level + 1, isTemporal);
        scope.subList(size, scope.size()).clear();
    }

    private void step(int level, boolean isTemporal) {
        String mark =
                make.errs(Fault.PROOF) ? make.any(List.of("*", "+", "" + (level + 1), "" + (level - 1))) : "" + level;
        String name = "<" + mark + ">" + (make.oneIn(3) ? "" : make.fresh("s"));
        int highest = isTemporal && !make.errs(Fault.PROOF) ? 0 : 2;
        String bound = make.fresh("x");
        int size = scope.size();
        int kind = make.random.nextInt(11);
        String body =
                switch (kind) {
                    case 0 -> "HAVE " + make.expression(highest, 1);
                    case 1 -> "WITNESS " + make.expression(highest, 1) + ", 1";
                    case 2 -> "TAKE " + bound + (make.oneIn(2) ? "" : " \\in " + make.expression(highest, 1));
                    case 3 -> make.oneIn(2) ? "USE " + facts(false) : "HIDE " + facts(!make.errs(Fault.PROOF));
                    case 4 -> "DEFINE " + make.definition(make.fresh("D"), 1);
                    case 5 -> "CASE " + make.expression(highest, 1);
                    case 6 ->
                        "PICK " + bound + " \\in " + make.expression(highest, 1) + " : "
                                + make.expression(isTemporal ? 3 : 2, 1);
                    case 7 -> "SUFFICES " + (make.oneIn(2) ? sequent(1) : make.expression(2, 1));
                    case 8 -> sequent(1);
                    default ->
                        (make.errs(Fault.PROOF) || lines.get(lines.size() - 1).endsWith(" = 2")
                                        ? "@"
                                        : make.expression(2, 1))
                                + " = 2";
                };
        lines.add(name + (name.endsWith(">") || make.oneIn(2) ? " " : ". ") + body);
        List<Known> declared = List.copyOf(scope.subList(size, scope.size()));
        if (kind == 7) {
            scope.subList(size, scope.size()).clear();
        }
        if ((kind >= 5 && make.oneIn(2)) || make.errs(Fault.PROOF)) {
            proof(level + 1, isTemporal || kind >= 6);
        }
        scope.subList(size, scope.size()).clear();
        boolean leaks = make.errs(Fault.PROOF);
        scope.addAll(kind != 8 || leaks ? declared : List.of());
        if (kind == 2 || kind == 6) {
            scope.add(new Known(bound, 0, 0, false));
        }
        if (!name.endsWith(">") && (kind >= 9 || leaks)) {
            scope.add(new Known(name, 2, 0, true));
        }
    }

    private String facts(boolean onlyNamed) {
        List<Known> named = scope.stream()
                .filter(each -> each.pattern().matches("(I\\d+!)?T\\d+|<.*"))
                .toList();
        List<Known> defined = scope.stream()
                .filter(each -> each.isDefined() && !each.pattern().startsWith("<"))
                .toList();
        String fact = !named.isEmpty() && (onlyNamed || make.oneIn(2))
                ? make.any(named).name()
                : onlyNamed ? "" : make.expression(3, 1);
        String entry = make.errs(Fault.PROOF)
                ? make.any(List.of(make.any(scope).name(), "MODULE Integers", "MODULE Bags", "TRUE", "Len(1)"))
                : defined.isEmpty() ? "Len" : make.any(defined).name();
        return fact + (fact.isEmpty() || make.oneIn(2) ? " DEF " + entry : "");
    }
}
