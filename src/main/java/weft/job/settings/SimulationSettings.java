package weft.job.settings;

/**
 * The random runs that {@code simulate} makes.
 *
 * @param depth the most states of a run
 */
public record SimulationSettings(long runs, int depth, long seed) {}
