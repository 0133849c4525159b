package weft.next.command.temporal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import weft.core.Builtin;
import weft.core.Expr;
import weft.core.command.StateMachine;
import weft.core.formula.Ltl;
import weft.eval.Program;
import weft.eval.machine.Machine;
import weft.eval.machine.PlannedExpr;
import weft.term.Symbol;
import weft.term.TermStore;

/**
 * The temporal claims of a machine, over numbered atoms. While they are checked, a step's label is a letter: its action and
 * the atoms that are true of it. So the graph alone says all that the check needs.
 */
public final class TemporalClaims {
    /** A claim, and the fair behaviours that break it. */
    public record NegatedProperty(StateMachine.Claim claim, Ltl counterexample) {}

    private record Atom(int number, PlannedExpr planned) {}

    private static final int ATOMS_PER_WORD = 30;

    private final Program program;

    private final Symbol letter;
    private final Ltl fair;
    private final List<Expr> atoms;

    // Those that some formula needs. The others stay false.
    private final Atom[] ofStates;
    private final Atom[] ofSteps;

    private final List<NegatedProperty> negatedProperties = new ArrayList<>();

    /** The action of the step that changes nothing, which every state has. */
    public final int stuttering;

    public TemporalClaims(Program program, StateMachine.Dynamics dynamics) {
        this.program = program;

        this.letter = new Symbol(program.store(), "letter", false);
        this.stuttering = program.store().term(new Symbol(program.store(), "stuttering", false));
        Grounding grounding = new Grounding(program);
        fair = grounding.junction(true, dynamics.fairness(), true);
        for (StateMachine.Claim claim : dynamics.claims().temporal()) {
            negatedProperties.add(new NegatedProperty(
                    claim, Ltl.junction(true, List.of(fair, grounding.of(claim.formula(), false)))));
        }
        atoms = List.copyOf(grounding.atoms.keySet());
        ofStates = plan(false);
        ofSteps = plan(true);
    }

    private Atom[] plan(boolean areOfSteps) {
        return Stream.concat(Stream.of(fair), negatedProperties.stream().map(NegatedProperty::counterexample))
                .flatMapToInt(Ltl::atoms)
                .distinct()
                .sorted()
                .filter(number -> program.analysis().looksAhead(atoms.get(number)) == areOfSteps)
                .mapToObj(number -> new Atom(number, program.plan(subscriptFirst(atoms.get(number)))))
                .toArray(Atom[]::new);
    }

    public Ltl fairness() {
        return fair;
    }

    public List<NegatedProperty> negatedProperties() {
        return negatedProperties;
    }

    /** As in TLC, {@code <<A>>_v} and {@code [A]_v} look at v first: A need not have a value on a step that changes nothing. */
    private static Expr subscriptFirst(Expr formula) {
        List<Expr> parts = formula.parts();
        boolean isAngle = formula.is(Builtin.AND)
                && parts.size() == 2
                && parts.get(1).is(Builtin.OR)
                && parts.get(1).parts().stream().allMatch(part -> part.is(Builtin.CHANGED));
        return isAngle || formula.is(Builtin.OR_STUTTER)
                ? Expr.Op.of(isAngle ? Builtin.AND : Builtin.OR, formula.span(), parts.get(1), parts.get(0))
                : formula;
    }

    Stream<Expr> atomsIn(Ltl formula) {
        return formula.atoms().mapToObj(atoms::get);
    }

    public StepLetters newStepLetters() {
        return new StepLetters(program, this);
    }

    /** Room for a letter: the action, and the atoms as bits of small integers. */
    public int[] newLetter() {
        int[] words = new int[2 + atoms.size() / ATOMS_PER_WORD];
        Arrays.fill(words, Integer.MIN_VALUE);
        return words;
    }

    /** Brings the atoms of one kind up to date with the machine's registers. */
    public void evaluate(Machine own, boolean forStep, int[] words) {
        for (Atom atom : forStep ? ofSteps : ofStates) {
            int bit = 1 << (atom.number % ATOMS_PER_WORD);
            int word = 1 + atom.number / ATOMS_PER_WORD;
            words[word] = atom.planned.test(own) ? words[word] | bit : words[word] & ~bit;
        }
    }

    public int letter(int action, int[] words) {
        words[0] = action;
        return program.store().term(letter, words);
    }

    public int actionOf(int aLetter) {
        return program.store().argument(aLetter, 0);
    }

    public boolean isStuttering(int aLetter) {
        return actionOf(aLetter) == stuttering;
    }

    public BitSet atomsOf(int aLetter) {
        TermStore store = program.store();
        BitSet truths = new BitSet();
        for (int i = 0; i < atoms.size(); i++) {
            truths.set(i, (store.argument(aLetter, 1 + i / ATOMS_PER_WORD) & (1 << (i % ATOMS_PER_WORD))) != 0);
        }
        return truths;
    }
}
