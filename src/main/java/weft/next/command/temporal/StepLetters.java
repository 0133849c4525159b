package weft.next.command.temporal;

import weft.eval.Program;
import weft.eval.machine.Machine;

/** One thread's way to the letters of single steps, for a system whose labels are plain actions. The letters name no action. */
public final class StepLetters {
    private final TemporalClaims claims;
    private final Machine machine;
    private final int[] words;

    StepLetters(Program program, TemporalClaims claims) {
        this.claims = claims;
        this.machine = new Machine(program);
        this.words = claims.newLetter();
    }

    /** Turns to the steps from a state on a level. */
    public void from(int[] source, int level) {
        machine.atLevel(level);
        machine.draws.restart();
        System.arraycopy(source, 0, machine.registers(), 0, source.length);
        System.arraycopy(source, 0, machine.registers(), source.length, source.length);
        claims.evaluate(machine, false, words);
    }

    /** The letter of the step from there to a state. */
    public int to(int[] target) {
        System.arraycopy(target, 0, machine.registers(), target.length, target.length);
        claims.evaluate(machine, true, words);
        return claims.letter(claims.stuttering, words);
    }
}
