package weft.peers.ivy;

import static weft.peers.ivy.RandomCode.plus;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import weft.peers.ivy.RandomCode.Call;
import weft.peers.ivy.RandomCode.Name;

/** A random Ivy program of up to three components, each of which may use those before it. Most keep to the rules of isolates. */
final class RandomProgram {
    private static final List<String> BEFORE = List.of("require", "require", "assert", "assume", "ensure");
    private static final List<String> AFTER = List.of("ensure", "ensure", "assert", "assume", "require");
    private static final List<String> BODY = List.of("require", "ensure", "assert", "assume", "assume");
    private static final List<Name> CONSTANTS = List.of(
            new Name("fixed", 1, "bool"), new Name("zero", 0, "t"), new Name("hue", 0, "e"), new Name("top", 0, "n"));

    private final RandomCode dice;
    private final List<Text> top = new ArrayList<>();

    /** What the components so far show to the next. */
    private final List<Name> shown = new ArrayList<>(CONSTANTS);

    private final List<Call> offered = new ArrayList<>();
    private final List<String> promised = new ArrayList<>();
    private final List<String> needed = new ArrayList<>();
    private final List<String> citable = new ArrayList<>();

    private RandomProgram(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        dice = new RandomCode(random, CONSTANTS, List.of(), List.of(), List.of());
    }

    static Text of(long seed) {
        RandomProgram program = new RandomProgram(seed);
        program.basis();
        IntStream.range(0, 1 + program.dice.random().nextInt(3)).forEach(i -> program.new Component("o" + i).add());
        return new Text("#lang ivy1.7", program.top, "");
    }

    private void basis() {
        List.of(
                        "type t",
                        "type e = {red,green,blue}",
                        "type n",
                        "relation fixed(X:t)",
                        "individual zero : t",
                        "individual hue : e",
                        "individual top : n",
                        "type pair = struct {flag:bool, tone:e}")
                .forEach(line -> top.add(Text.line(line)));
        List<Text> parts = new ArrayList<>();
        Text theory =
                Text.line("interpret n -> " + dice.any(List.of("nat", "int", "bv[2]", "bv[3]", "{0..3}", "{1..5}")));
        parts.add(dice.chance(15) ? Text.block("implementation", List.of(theory)) : theory);
        for (int i = dice.random().nextInt(3); i > 0; i--) {
            String fact = dice.claim();
            promised.add(fact);
            parts.add(Text.line(explicitly(30) + "axiom [ax" + i + "] " + fact));
            citable.add("base.ax" + i);
        }
        top.add(Text.block("object base =", parts));
        needed.add("base");
    }

    private String explicitly(int percent) {
        return dice.chance(percent) ? "explicit " : "";
    }

    private final class Component {
        private final String name;
        private final boolean hasParameter = dice.chance(15);

        /** Whether the implementation is a nameless instance of a module, whose blocks must repeat their parameters. */
        private final boolean hasPart = !hasParameter && dice.chance(8);

        private final List<Text> open = new ArrayList<>();
        private final List<Text> specification = new ArrayList<>();
        private final List<Text> implementation = new ArrayList<>();
        private final List<Text> afterwards = new ArrayList<>();
        private final List<Call> actions = new ArrayList<>();
        private final List<String> labels = new ArrayList<>();
        private final List<Name> ghosts = new ArrayList<>();
        private final List<Name> secrets = new ArrayList<>();
        private final List<Name> derived = new ArrayList<>();
        private final List<String> facts = new ArrayList<>();

        Component(String name) {
            this.name = name;
        }

        /** The full name means the same inside the object, unless that has a parameter. */
        private String path(String member) {
            return hasParameter ? member : name + "." + member;
        }

        private RandomCode code(List<Name> writable, List<Call> callable) {
            List<Name> own = plus(plus(ghosts, derived), writable);
            List<Name> readable =
                    plus(plus(own, own), hasParameter ? plus(shown, List.of(new Name("me", 0, "t"))) : shown);
            return new RandomCode(dice.random(), readable, writable, callable, plus(plus(facts, facts), promised));
        }

        void add() {
            state("g", 1 + dice.random().nextInt(2), ghosts, open, specification);
            state("h", dice.random().nextInt(3), secrets, open, implementation);
            if (!hasParameter && dice.chance(15)) {
                open.add(Text.line("var both : pair"));
                ghosts.addAll(List.of(new Name(path("both.flag"), 0, "bool"), new Name(path("both.tone"), 0, "e")));
            }
            if (dice.chance(35)) {
                definition();
            }
            IntStream.range(0, 2).forEach(i -> facts.add(code(ghosts, List.of()).claim()));
            IntStream.range(0, 1 + dice.random().nextInt(2)).forEach(i -> action("a" + i));
            if (!offered.isEmpty() && !hasParameter && dice.chance(20)) {
                Call other = dice.any(offered);
                String result = other.result().isEmpty() ? "" : " returns (y:" + other.result() + ")";
                monitor(
                        dice.any(List.of("before", "after")),
                        other.name() + formals(other) + result,
                        code(ghosts, List.of()));
            }
            claims();
            declare();
            publish();
        }

        private void state(String prefix, int count, List<Name> names, List<Text> declarations, List<Text> section) {
            List<Text> start = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                String type = dice.any(RandomCode.TYPES);
                int arity = type.equals("t") || dice.chance(55) ? 0 : dice.chance(80) ? 1 : 2;
                declarations.add(Text.line(
                        "var " + prefix + i + List.of("", "(X:t)", "(X:t,Y:t)").get(arity) + " : " + type));
                Name symbol = new Name(path(prefix + i), arity, type);
                names.add(symbol);
                if (dice.chance(85)) {
                    start.add(dice.assignment(symbol, true));
                }
            }
            if (dice.chance(10)) {
                start.add(Text.line("assume " + code(names, List.of()).formula(0) + ";"));
            }
            section.add(Text.block("after init", start));
        }

        private void definition() {
            String body = code(ghosts, List.of()).reading(new Name("X", 0, "t")).formula(1);
            if (dice.chance(30)) {
                open.add(Text.line("relation d(X:t) = " + body));
            } else {
                open.add(Text.line("relation d(X:t)"));
                section().add(Text.line(explicitly(30) + "definition [def] d(X:t) = (" + body + ")"));
                labels.add(dice.any(List.of("def", "d")));
            }
            derived.add(new Name(path("d"), 1, "bool"));
            if (dice.chance(60)) {
                String fact = "forall X:t. " + path("d") + "(X) " + dice.any(List.of("->", "<->")) + " (" + body + ")";
                section().add(Text.line(explicitly(25) + "property [law] " + fact));
                facts.add(fact);
                labels.add("law");
            }
        }

        private List<Text> section() {
            return dice.any(List.of(specification, specification, implementation));
        }

        private String formals(Call action) {
            List<String> inputs = IntStream.range(0, action.inputs().size())
                    .mapToObj(i -> "x" + i + ":" + action.inputs().get(i))
                    .toList();
            return inputs.isEmpty() ? "" : "(" + String.join(",", inputs) + ")";
        }

        private void action(String word) {
            List<String> inputs = dice.chance(60) ? List.of(dice.any(RandomCode.TYPES)) : List.of();
            boolean isInOut = !inputs.isEmpty() && dice.chance(12);
            Call action = new Call(
                    path(word), inputs, isInOut ? inputs.get(0) : dice.chance(35) ? dice.any(RandomCode.TYPES) : "");
            Name result = new Name(isInOut ? "x0" : "y", 0, action.result());
            String signature = word
                    + formals(action)
                    + (action.result().isEmpty() ? "" : " returns (" + result.text() + ":" + result.type() + ")");
            String head = "action " + signature;
            boolean isInline = dice.chance(35);
            List<Call> callable = plus(offered, actions);
            RandomCode monitor = code(ghosts, dice.chance(10) ? callable : List.of());
            RandomCode body = code(isInline ? ghosts : secrets, callable);
            for (String type : inputs) {
                monitor = monitor.reading(new Name("x0", 0, type));
                body = body.reading(new Name("x0", 0, type));
            }
            body = action.result().isEmpty() ? body : body.writing(result);
            if (inputs.isEmpty() && dice.chance(4)) {
                open.add(Text.line(head + " = *"));
            } else if (isInline) {
                open.add(Text.block(head + " =", body.statements(2, BODY)));
            } else if (dice.chance(15)) {
                open.add(Text.line(dice.any(List.of("", "import ")) + head));
            } else {
                open.add(Text.line(head));
                implementation.add(Text.block(
                        "implement " + (hasPart || dice.chance(30) ? signature : word), body.statements(2, BODY)));
            }
            if (dice.chance(45)) {
                monitor("before", word, monitor);
            }
            if (dice.chance(55)) {
                Name ghost = dice.any(ghosts);
                RandomCode after = monitor.reading(new Name("(old " + ghost.text() + ")", 0, ghost.type()));
                after = ghost.arity() == 0 ? after : monitor;
                monitor("after", word, action.result().isEmpty() ? after : after.reading(result));
            }
            if (dice.chance(8)) {
                List<Text> halves =
                        List.of(monitor.statement(0, BEFORE), Text.line("..."), monitor.statement(0, AFTER));
                specification.add(Text.block("around " + word, halves));
            }
            if (dice.chance(4)) {
                open.add(Text.line("delegate " + word));
            }
            if (dice.chance(65)) {
                afterwards.add(Text.line("export " + name + "." + word));
            }
            actions.add(action);
        }

        private void monitor(String kind, String action, RandomCode code) {
            specification.add(
                    Text.block(kind + " " + action, code.statements(1, kind.equals("before") ? BEFORE : AFTER)));
        }

        private void claims() {
            for (int i = dice.random().nextInt(3); i > 0; i--) {
                List<Text> section = section();
                String formula = code(section == implementation ? secrets : ghosts, List.of())
                        .claim();
                section.add(Text.line(explicitly(10) + "invariant [inv" + i + "] " + formula));
                labels.add("inv" + i);
            }
            if (dice.chance(15)) {
                String fact = dice.chance(50) && !promised.isEmpty() ? dice.any(promised) : dice.claim();
                section().add(Text.line(explicitly(25) + "property [fact] " + fact));
                facts.add(fact);
            }
        }

        private void declare() {
            List<Text> body = new ArrayList<>(open);
            boolean hasObjects = dice.chance(20);
            if (hasObjects) {
                labels.clear();
            }
            if (hasPart) {
                top.add(Text.block("module " + name + "_part =", implementation));
                implementation.clear();
                implementation.add(Text.line("instantiate " + name + "_part"));
            }
            body.add(Text.block(hasObjects ? "object spec =" : "specification", specification));
            body.add(Text.block(
                    hasObjects ? "object impl =" : dice.any(List.of("implementation", "private")), implementation));
            List<String> with = plus(
                    needed.stream().filter(each -> dice.chance(92)).toList(),
                    citable.stream().filter(each -> dice.chance(25)).toList());
            String uses = with.isEmpty() ? "" : " with " + String.join(", ", with);
            String isolate = dice.chance(10) ? "trusted isolate " : "isolate ";
            if (!hasParameter && dice.chance(50)) {
                top.add(Text.block(isolate + name + " =", body, uses));
                return;
            }
            if (!hasParameter && dice.chance(40)) {
                top.add(Text.block("module " + name + "_kind(t) =", body));
                top.add(Text.line("instance " + name + " : " + name + "_kind(t)"));
            } else {
                top.add(Text.block("object " + name + (hasParameter ? "(me:t) =" : " ="), body));
            }
            if (dice.chance(70)) {
                top.add(Text.line(isolate + "iso_" + name + " = " + name + uses));
            }
        }

        private void publish() {
            top.addAll(afterwards);
            for (Name each : plus(ghosts, derived)) {
                shown.add(hasParameter ? new Name(name + "." + each.text(), each.arity() + 1, each.type()) : each);
            }
            for (Call each : actions) {
                offered.add(
                        hasParameter
                                ? new Call(name + "." + each.name(), plus(List.of("t"), each.inputs()), each.result())
                                : each);
            }
            promised.addAll(hasParameter ? List.of() : facts);
            needed.add(name);
            labels.forEach(label -> citable.add(name + "." + label));
        }
    }
}
