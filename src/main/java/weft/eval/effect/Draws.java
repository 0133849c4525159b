package weft.eval.effect;

import java.math.BigInteger;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import weft.core.Statistic;
import weft.term.TermStore;
import weft.term.Values;

/**
 * One machine's random numbers. From each {@link #restart} on they depend only on the seed and on the state in the machine's
 * registers, so every thread, replay and process draws the same.
 */
public final class Draws {
    private final SharedEffects shared;
    private final Values values;
    private final int[] registers;
    private final int width;
    private @Nullable RandomGenerator given;
    private @Nullable RandomGenerator current;

    /** The current state is the first registers, as many as the width says. */
    public Draws(SharedEffects shared, Values values, int[] registers, int width) {
        this.shared = shared;
        this.values = values;
        this.registers = registers;
        this.width = width;
    }

    public void restart() {
        current = given;
    }

    /** Makes the draws the caller's business, as a simulation does not want the same ones each time it meets a state. */
    public void takeFrom(RandomGenerator source) {
        given = source;
        current = source;
    }

    /** Does work whose draws depend on a value, and not on the state or on earlier draws. */
    public int seededBy(int value, IntSupplier work) {
        RandomGenerator outer = current;
        current = seeded(new int[] {value}, 1);
        try {
            return work.getAsInt();
        } finally {
            current = outer;
        }
    }

    /** A natural number below a positive bound, each as likely. */
    public BigInteger below(BigInteger bound) {
        if (current == null) {
            current = seeded(registers, width);
        }
        if (bound.bitLength() < Integer.SIZE) {
            return BigInteger.valueOf(current.nextInt(bound.intValue()));
        }
        byte[] bytes = new byte[bound.bitLength() / Byte.SIZE + 1];
        BigInteger number;
        do {
            current.nextBytes(bytes);
            number = new BigInteger(1, bytes).shiftRight(bytes.length * Byte.SIZE - bound.bitLength());
        } while (number.compareTo(bound) >= 0);
        return number;
    }

    /** This generator's algorithm is the same in every release of Java. */
    private RandomGenerator seeded(int[] data, int count) {
        long hash = shared.count(Statistic.SEED).orElseThrow();
        for (int i = 0; i < count; i++) {
            hash = Fingerprint.combine(hash, data[i] == TermStore.NONE ? 0 : Fingerprint.of(values, data[i]));
        }
        return new Random(hash);
    }
}
