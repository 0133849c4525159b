package weft.eval.machine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import weft.eval.plan.Operator;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Words;
import weft.term.TermStore;

/** The calls that a machine is in the middle of, kept in order to notice rules that loop and to name them. */
final class ActiveCalls {
    /** How many of the innermost calls are examined. */
    private static final int WINDOW = 1_000;

    private static final int STUCK = Integer.MIN_VALUE;
    private static final int QUESTIONED = 1 << 30;

    private final Machine machine;
    private int[] sites = new int[0];

    /** Each call's frame, with {@link #STUCK} set once no rule has matched it, and {@link #QUESTIONED} if its value is not needed. */
    private int[] frames = new int[0];

    /** What each questioned call is asked about. */
    private int[] subjects = new int[0];

    private int depth;

    /** The depth at which to look for a loop next. */
    private int watermark;

    ActiveCalls(Machine machine) {
        this.machine = machine;
    }

    int depth() {
        return depth;
    }

    void push(int site, int frame) {
        if (depth == watermark) {
            inspect();
        }
        sites[depth] = site;
        frames[depth++] = frame;
    }

    void pop() {
        depth--;
    }

    void unwindTo(int outer) {
        depth = outer;
    }

    void markStuck() {
        if (depth > 0) {
            frames[depth - 1] |= STUCK;
        }
    }

    /** The innermost call is asked about one key or element. It may well need itself for another. */
    void markQuestioned(int subject) {
        frames[depth - 1] |= QUESTIONED;
        subjects[depth - 1] = subject;
    }

    private void inspect() {
        Map<List<Integer>, Integer> seen = new HashMap<>();
        for (int i = Math.max(0, depth - WINDOW); i < depth; i++) {
            List<Integer> call = new ArrayList<>(arguments(i));
            // A thunk that a definition passes on unevaluated is the same argument each time.
            boolean isKnown = (call(i) instanceof Calls.Unfold || !call.contains(TermStore.NONE))
                    && call.stream().noneMatch(machine.store::isOpen);
            for (int j = 0, arity = call.size(); j < arity; j++) {
                if (call.get(j) == TermStore.NONE) {
                    call.add(local(i, j));
                }
            }
            call.add((frames[i] & QUESTIONED) == 0 ? TermStore.NONE : subjects[i]);
            call.add(sites[i]);
            if (isKnown && seen.put(call, i) != null) {
                throw refusal(i, subject(i, "loop", "loops") + ": " + show(i) + " needs its own value")
                        .refusal();
            }
        }
        int limit = machine.program.limits().depth();
        if (depth >= limit) {
            throw exceeded("nest more than " + Words.count(limit, "call"), "--max-depth");
        }
        watermark = (int) Math.min(limit, Math.max(WINDOW, depth * 2L));
        sites = Arrays.copyOf(sites, watermark);
        frames = Arrays.copyOf(frames, watermark);
        subjects = Arrays.copyOf(subjects, watermark);
    }

    Refusal tooManyRewrites() {
        if (depth == 0) {
            return Problem.error("one evaluation takes more than "
                            + Words.count(machine.program.limits().rewrites(), "rewrite"))
                    .note("raise --max-rewrites")
                    .refusal();
        }
        return exceeded(
                "take more than " + Words.count(machine.program.limits().rewrites(), "rewrite"), "--max-rewrites");
    }

    Refusal tooDeepForTheStack() {
        return exceeded("nest too deeply for the stack", "the memory of the JVM");
    }

    /** Blames the outermost call that recurs often. One whose arguments are all known says more than an {@code if}. */
    private Refusal exceeded(String excess, String option) {
        int[] counts = new int[machine.program.sites.length];
        List<Integer> firsts = new ArrayList<>();
        for (int i = 0; i < depth; i++) {
            if (counts[sites[i]]++ == 0) {
                firsts.add(i);
            }
        }
        int most = Arrays.stream(counts).max().orElseThrow();
        int culprit = firsts.stream()
                .filter(i -> counts[sites[i]] >= Math.max(Math.min(2, most), most / 100))
                .min(Comparator.comparing(i -> arguments(i).contains(TermStore.NONE)))
                .orElseThrow();
        return refusal(culprit, subject(culprit, "seem to loop: they ", "seems to loop: its calls ") + excess)
                .note("if they do end, raise " + option)
                .refusal();
    }

    private String subject(int index, String rulesDo, String definitionDoes) {
        Operator operator = call(index).callee.operator;
        return call(index) instanceof Calls.Unfold
                ? "the definition of " + operator.name() + " " + definitionDoes
                : "the rules for " + operator.name() + " " + rulesDo;
    }

    private Problem refusal(int culprit, String message) {
        int first = 0;
        while (sites[first] != sites[culprit]) {
            first++;
        }
        Problem problem = call(culprit).problem(message).labelled("first called as " + show(first));
        for (int i = 0; i < depth; i++) {
            if ((frames[i] & STUCK) != 0) {
                return problem.note("no rule matches " + show(i) + ", so all its arguments had to be rewritten");
            }
        }
        return problem;
    }

    private Calls.Call call(int index) {
        return (Calls.Call) machine.program.sites[sites[index]];
    }

    /** A lazy argument that has not been needed yet is {@link TermStore#NONE}. */
    private List<Integer> arguments(int index) {
        boolean[] lazy = call(index).callee.operator.lazy;
        List<Integer> arguments = new ArrayList<>();
        for (int i = 0; i < lazy.length; i++) {
            int local = local(index, i);
            arguments.add(!lazy[i] ? local : machine.isEvaluated(local) ? machine.force(local) : TermStore.NONE);
        }
        return arguments;
    }

    private int local(int index, int place) {
        return machine.stack[(frames[index] & ~(STUCK | QUESTIONED)) + place];
    }

    private String show(int index) {
        List<String> arguments = arguments(index).stream()
                .map(term -> term == TermStore.NONE ? "_" : machine.brief(term))
                .toList();
        String name = call(index).callee.operator.name();
        return arguments.isEmpty() ? name : name + "(" + String.join(",", arguments) + ")";
    }
}
