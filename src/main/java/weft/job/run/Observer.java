package weft.job.run;

import java.util.function.Function;
import weft.explore.Search;
import weft.next.TransitionSystem;

/**
 * Listens to each search of a job, beside the job's own listener.
 *
 * @param flag the option that asks for it, which a checkpoint records and a refusal names
 */
public record Observer(String flag, Function<TransitionSystem, Search.Listener> listeners) {}
