package weft.next.command.temporal;

import java.util.BitSet;
import weft.eval.Program;
import weft.eval.machine.Machine;
import weft.next.Letters;

/** One thread's way to the letters of single steps, for a system whose labels are plain actions. The letters name no action. */
public final class StepLetters implements Letters {
    private final TemporalClaims claims;
    private final Machine machine;
    private final int[] words;

    public StepLetters(Program program, TemporalClaims claims) {
        this.claims = claims;
        this.machine = new Machine(program);
        this.words = claims.newLetter();
    }

    @Override
    public void from(int[] source, int level) {
        machine.atLevel(level);
        System.arraycopy(source, 0, machine.registers(), 0, source.length);
        System.arraycopy(source, 0, machine.registers(), source.length, source.length);
        claims.evaluate(machine, false, words);
    }

    @Override
    public int to(int[] target) {
        System.arraycopy(target, 0, machine.registers(), target.length, target.length);
        claims.evaluate(machine, true, words);
        return claims.letter(claims.stuttering, words);
    }

    @Override
    public BitSet atomsOf(int letter) {
        return claims.atomsOf(letter);
    }
}
