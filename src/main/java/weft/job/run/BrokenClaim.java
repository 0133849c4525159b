package weft.job.run;

import java.util.Map;

/**
 * A deadlock or a broken claim, with its run.
 *
 * @param sizes those of the instance that has the run, if the model is a protocol
 */
public record BrokenClaim(Result result, Map<String, Integer> sizes) {}
