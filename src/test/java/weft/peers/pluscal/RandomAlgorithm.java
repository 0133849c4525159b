package weft.peers.pluscal;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import weft.peers.pluscal.Sketch.Kind;
import weft.peers.pluscal.Sketch.Part;

/**
 * Makes algorithms with finitely many states: every number is 0, 1 or 2, and recursion uses up a budget. Routines draw their
 * names from one small stock, so that they clash. Labels are placed by a rule of thumb, so some algorithms lack one.
 */
public final class RandomAlgorithm {
    private static final List<String> LOCALS = List.of("u", "v", "w", "u_");

    private enum Labelling {
        NONE,
        SOME,
        ALL
    }

    private final SplittableRandom random;
    private final int processes;
    private final boolean hasOnlySets;
    private final Labelling labelling;

    /** The number of parameters of each. */
    private final List<Integer> procedures = new ArrayList<>();

    /** The variables of earlier routines that have an initial value. */
    private final List<String> foreign = new ArrayList<>();

    private int macros;
    private int boundNames;

    // These describe the routine that is being made.
    private Kind kind = Kind.BODY;
    private int index;
    private String labelRoot = "";
    private int labels;
    private final List<String> writable = new ArrayList<>();
    private final List<String> readable = new ArrayList<>();

    private RandomAlgorithm(long seed) {
        random = new SplittableRandom(seed);
        processes = random.nextInt(3);
        hasOnlySets = chance(30);
        labelling = chance(55) ? Labelling.ALL : processes == 0 && chance(60) ? Labelling.NONE : Labelling.SOME;
    }

    static Sketch of(long seed) {
        return new RandomAlgorithm(seed).algorithm();
    }

    /** The comment that holds one. */
    public static String text(long seed) {
        return of(seed).text();
    }

    private boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private String pick(String... choices) {
        return pick(List.of(choices));
    }

    private Sketch algorithm() {
        IntStream.range(0, chance(80) ? 1 + random.nextInt(3) : 0).forEach(i -> procedures.add(random.nextInt(3)));
        List<Part> routines = new ArrayList<>();
        for (int count = random.nextInt(3); macros < count; macros++) {
            routines.add(macro());
        }
        IntStream.range(0, procedures.size()).forEach(i -> routines.add(procedure(i)));
        IntStream.range(0, processes).forEach(i -> routines.add(process(i)));
        if (processes == 0) {
            enter(Kind.BODY, 0);
            routines.add(new Part(Kind.BODY, "", "", "", List.of(body())));
        }
        String variables = "variables x " + pick("= 0", "= 1", "\\in 0..1") + pick(", ", "; ")
                + "y = x, f = [k \\in 0..1 |-> k], r = [x |-> 0, u |-> 1], budget = " + pick("1", "2") + ";\n";
        return new Sketch(
                chance(50),
                options(),
                pick("--algorithm A", "--algorithm A", "--fair algorithm A"),
                variables,
                routines);
    }

    private String options() {
        List<String> options = new ArrayList<>();
        if (labelling == Labelling.SOME) {
            options.add(pick("label", "-label", "label, labelRoot a", "-labelRoot L label"));
        }
        if (chance(35)) {
            options.add(pick("wf", "sf", "-wfNext", "nof"));
        }
        if (chance(20)) {
            options.add(pick("termination", "noDoneDisjunct", "version 1.4", "-lineWidth 60"));
        }
        return options.isEmpty() ? "" : "PlusCal options (" + String.join(pick(", ", " "), options) + ")";
    }

    private void enter(Kind entered, int number) {
        kind = entered;
        index = number;
        labels = 0;
        labelRoot = chance(35) ? pick("a", "Lbl_") : (entered == Kind.PROCEDURE ? "p" : "q") + number + "_";
        writable.clear();
        writable.addAll(List.of("x", "y"));
        readable.clear();
        readable.addAll(writable);
        if (!foreign.isEmpty() && chance(25)) {
            declare(pick(foreign));
        }
    }

    private void declare(String name) {
        writable.add(name);
        readable.add(name);
    }

    /** Its first argument is always a variable or a part of one. */
    private Part macro() {
        enter(Kind.MACRO, macros);
        String target = pick("t", "t", "y");
        declare(target);
        readable.add("e");
        return new Part(Kind.MACRO, "", "m" + macros + "(" + target + ", e)", "", List.of(block(1, true, false)));
    }

    private Part procedure(int number) {
        enter(Kind.PROCEDURE, number);
        if (processes > 0 && hasOnlySets) {
            readable.add("(self % 3)");
        }
        List<String> stock = stock("P" + number);
        List<String> parameters = new ArrayList<>();
        List<String> unset = new ArrayList<>();
        for (int i = 0; i < procedures.get(number); i++) {
            String name = stock.remove(random.nextInt(stock.size()));
            if (chance(50)) {
                parameters.add(name + " = " + random.nextInt(3));
                declare(name);
                foreign.add(name);
            } else {
                parameters.add(name);
                unset.add(name);
            }
        }
        String locals = locals(stock, false);
        unset.forEach(this::declare);
        if (processes > 0) {
            readable.add("(self % 3)");
        }
        List<Part> body = new ArrayList<>(block(2, false, true));
        if (chance(95)) {
            body.add(labelled(
                    simple(chance(35) && number + 1 < procedures.size() ? call(number + 1) + "; return" : "return"),
                    chance(60)));
        }
        return new Part(
                Kind.PROCEDURE, "", "P" + number + "(" + String.join(", ", parameters) + ")", locals, List.of(body));
    }

    private Part process(int number) {
        enter(Kind.PROCESS, number);
        boolean isSet = hasOnlySets || chance(40);
        int first = 2 * number + 1;
        String identity =
                isSet ? "\\in " + first + ".." + (chance(processes == 1 ? 70 : 20) ? first + 1 : first) : "= " + first;
        String locals = locals(stock("Q" + number), true);
        if (isSet) {
            readable.add("(self % 3)");
        }
        return new Part(
                Kind.PROCESS,
                pick("", "fair ", "fair ", "fair+ "),
                "Q" + number + " " + identity,
                locals,
                List.of(body()));
    }

    private List<String> stock(String owner) {
        String suffix = chance(40) ? "" : owner;
        List<String> stock =
                new ArrayList<>(LOCALS.stream().map(name -> name + suffix).toList());
        // A namesake of a variable of its own is out of the routine's reach.
        writable.removeAll(stock);
        readable.removeAll(stock);
        return stock;
    }

    private String locals(List<String> stock, boolean mayChoose) {
        List<String> declarations = new ArrayList<>();
        for (int count = random.nextInt(3); count > 0; count--) {
            String name = stock.remove(random.nextInt(stock.size()));
            declarations.add(name + (mayChoose && chance(25) ? " \\in {0, " + number(0) + "}" : " = " + number(1)));
            declare(name);
            foreign.add(name);
        }
        return declarations.isEmpty() ? "" : "variables " + String.join(", ", declarations) + "; ";
    }

    private List<Part> body() {
        if (chance(procedures.isEmpty() ? 50 : 10)) {
            List<Part> loop = block(2, procedures.isEmpty() && chance(70), false);
            return List.of(labelled(new Part(Kind.WHILE, "", pick("TRUE", "TRUE", "(TRUE)"), "", List.of(loop)), true));
        }
        List<Part> body = new ArrayList<>(block(2, false, true));
        if (!procedures.isEmpty()) {
            body.add(labelled(simple(call(0)), true));
        }
        return body;
    }

    private List<Part> block(int depth, boolean isAtomic, boolean isFirst) {
        List<Part> block = new ArrayList<>();
        boolean needsLabel = isFirst;
        for (int count = 1 + random.nextInt(isAtomic ? 2 : 3); count > 0; count--) {
            int before = labels;
            Part part = statement(depth, isAtomic, count == 1);
            boolean jumps = labels > before || part.toString().matches("(?s).*\\b(call|goto|return|m\\d)\\b.*");
            boolean assigns = part.toString().matches("(?s).*(:=|\\bm\\d).*");
            block.add(
                    isAtomic
                            ? part
                            : labelled(part, needsLabel || part.kind() == Kind.WHILE || chance(assigns ? 80 : 30)));
            needsLabel = jumps;
            if (isAtomic && (jumps || (assigns && chance(70)))) {
                break;
            }
        }
        return block;
    }

    private Part labelled(Part part, boolean isWanted) {
        boolean gets =
                isWanted && (labelling == Labelling.ALL ? chance(99) : labelling == Labelling.SOME && chance(40));
        return gets ? part.withPrefix(labelRoot + ++labels + (chance(88) ? ": " : pick(":+ ", ":- "))) : part;
    }

    private Part statement(int depth, boolean isAtomic, boolean isLast) {
        return switch (random.nextInt(depth > 0 ? 16 : 10)) {
            case 0, 1, 2, 3 -> simple(assignment());
            case 4 ->
                simple(
                        chance(30)
                                ? "skip"
                                : chance(80)
                                        ? pick("await ", "when ") + condition() + " \\/ y # 2"
                                        : "assert " + condition() + " \\/ x < 2");
            case 5, 6 ->
                simple(
                        macros == 0
                                ? assignment()
                                : "m" + random.nextInt(macros) + "(" + place() + ", " + number(1) + ")");
            case 7, 8 -> procedures.isEmpty() ? simple(assignment()) : callStatement();
            case 9 ->
                simple(
                        !isLast
                                ? "skip"
                                : kind == Kind.PROCEDURE && chance(60)
                                        ? "return"
                                        : "goto " + Sketch.TARGET + random.nextInt(10));
            case 10, 11 -> new Part(Kind.IF, "", condition(), "", blocks(1 + random.nextInt(2), depth, isAtomic));
            case 12 -> new Part(Kind.EITHER, "", "", "", blocks(2, depth, isAtomic));
            case 13 -> isAtomic ? simple("skip") : new Part(Kind.WHILE, "", condition(), "", blocks(1, depth, false));
            default -> with(depth);
        };
    }

    private List<List<Part>> blocks(int count, int depth, boolean isAtomic) {
        return IntStream.range(0, count)
                .mapToObj(i -> block(depth - 1, isAtomic, false))
                .toList();
    }

    private Part with(int depth) {
        List<String> bindings = new ArrayList<>();
        for (int count = chance(75) ? 1 : 2; count > 0; count--) {
            String name = "b" + boundNames++;
            bindings.add(name + (chance(60) ? " \\in {1, " + number(1) + "}" : " = " + number(1)));
            readable.add(name);
        }
        Part with = new Part(Kind.WITH, "", String.join(pick(", ", "; "), bindings), "", blocks(1, depth, true));
        readable.subList(readable.size() - bindings.size(), readable.size()).clear();
        return with;
    }

    /** A call that may lead back to its caller is made only while the budget lasts. */
    private Part callStatement() {
        int callee = random.nextInt(procedures.size());
        String ending = kind == Kind.PROCEDURE && chance(40)
                ? "; return"
                : chance(12) ? "; goto " + Sketch.TARGET + random.nextInt(10) : "";
        Part call = simple(call(callee) + ending);
        return kind == Kind.MACRO || (kind == Kind.PROCEDURE && callee <= index)
                ? new Part(Kind.IF, "", "budget > 0", "", List.of(List.of(simple("budget := budget - 1"), call)))
                : call;
    }

    private String call(int callee) {
        return IntStream.range(0, procedures.get(callee))
                .mapToObj(i -> number(1))
                .collect(Collectors.joining(", ", "call P" + callee + "(", ")"));
    }

    private static Part simple(String text) {
        return new Part(Kind.SIMPLE, "", text, "", List.of());
    }

    private String assignment() {
        return switch (random.nextInt(12)) {
            case 0 -> "f[0] := " + number(1) + " || f[" + number(0) + " % 2] := Next3(@)";
            case 1 -> "r.x := " + number(1) + " || " + pick(writable) + " := " + number(1) + " || r.u := r.x";
            case 2 -> place() + " := " + number(1) + " || " + pick("f[1]", "r.u") + " := " + number(1);
            default -> place() + " := " + number(2);
        };
    }

    private String place() {
        return chance(80) ? pick(writable) : chance(50) ? "f[" + number(0) + " % 2]" : pick("r.x", "r.u");
    }

    private String number(int depth) {
        return switch (random.nextInt(depth > 0 ? 10 : 4)) {
            case 0 -> String.valueOf(random.nextInt(3));
            case 1, 2, 3 -> pick(readable);
            case 4, 5 -> "Next3(" + number(depth - 1) + ")";
            case 6 -> "((" + number(depth - 1) + " + " + number(depth - 1) + ") % 3)";
            case 7 -> pick("r.x", "r.u", "f[" + number(0) + " % 2]", "[x |-> " + number(0) + ", u |-> 2].x");
            case 8 -> "(IF " + condition() + " THEN " + number(0) + " ELSE " + number(0) + ")";
            default -> {
                String name = "b" + boundNames++;
                yield "(LET " + name + " == " + number(0) + " IN Next3(" + name + "))";
            }
        };
    }

    private String condition() {
        return switch (random.nextInt(8)) {
            case 0 -> "Low";
            case 1 -> {
                String name = "b" + boundNames++;
                yield "(\\E " + name + " \\in 0..1 : f[" + name + "] = " + number(0) + ")";
            }
            case 2 ->
                "(\n        /\\ " + number(0) + " < 2\n        /\\ \\/ Low\n           \\/ " + number(0) + " = 2)";
            default -> number(0) + pick(" = ", " # ", " < ", " >= ") + number(0);
        };
    }
}
