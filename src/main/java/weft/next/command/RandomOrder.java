package weft.next.command;

import java.util.random.RandomGenerator;

/**
 * The numbers below a size, each once, from a random one on and by a random stride. That takes no room, so the first of a million
 * alternatives is as quickly found as the first of two.
 */
final class RandomOrder {
    private final RandomGenerator random;
    private final int size;
    private int given;
    private int last;
    private int stride;

    RandomOrder(RandomGenerator random, int size) {
        this.random = random;
        this.size = size;
    }

    int next() {
        if (given++ == 0) {
            last = random.nextInt(size);
            return last;
        }
        while (given == 2 && !isCoprime(stride, size)) {
            stride = random.nextInt(1, size);
        }
        last -= last < size - stride ? -stride : size - stride;
        return last;
    }

    private static boolean isCoprime(int smaller, int larger) {
        return smaller == 0 ? larger == 1 : isCoprime(larger % smaller, smaller);
    }
}
